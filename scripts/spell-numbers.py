#!/usr/bin/env python3
"""Print digits, numbers and coordinates spelled out in a language, for its model to be trained on."""

import argparse
import random
from typing import NamedTuple


class Words(NamedTuple):
    digits: str
    teens: str
    tens: str
    hundred: str
    compass: str
    degrees: str
    minutes: str
    point: str
    # What stands between the unit and the ten, in languages that say the unit first.
    joiner: str | None = None


LANGUAGES = {
    "en": Words(
        digits="zero one two three four five six seven eight nine",
        teens="ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen",
        tens="twenty thirty forty fifty sixty seventy eighty ninety",
        hundred="hundred",
        compass="north south east west",
        degrees="degrees",
        minutes="minutes",
        point="point decimal dot",
    ),
    "de": Words(
        digits="null eins zwei drei vier fünf sechs sieben acht neun",
        teens="zehn elf zwölf dreizehn vierzehn fünfzehn sechzehn siebzehn achtzehn neunzehn",
        tens="zwanzig dreißig vierzig fünfzig sechzig siebzig achtzig neunzig",
        hundred="hundert",
        compass="nord süd ost west",
        degrees="grad",
        minutes="minuten",
        point="punkt komma",
        joiner="und",
    ),
    "fr": Words(
        digits="zéro un deux trois quatre cinq six sept huit neuf",
        teens="dix onze douze treize quatorze quinze seize dix-sept dix-huit dix-neuf",
        tens="vingt trente quarante cinquante soixante quatre-vingt",
        hundred="cent",
        compass="nord sud est ouest",
        degrees="degrés",
        minutes="minutes",
        point="point virgule",
    ),
    "es": Words(
        digits="cero uno dos tres cuatro cinco seis siete ocho nueve",
        teens="diez once doce trece catorce quince dieciséis diecisiete dieciocho diecinueve",
        tens="veinte treinta cuarenta cincuenta sesenta setenta ochenta noventa",
        hundred="cientos",
        compass="norte sur este oeste",
        degrees="grados",
        minutes="minutos",
        point="punto coma",
    ),
    "it": Words(
        digits="zero uno due tre quattro cinque sei sette otto nove",
        teens="dieci undici dodici tredici quattordici quindici sedici diciassette diciotto diciannove",
        tens="venti trenta quaranta cinquanta sessanta settanta ottanta novanta",
        hundred="cento",
        compass="nord sud est ovest",
        degrees="gradi",
        minutes="minuti",
        point="punto virgola",
    ),
    "pt": Words(
        digits="zero um dois três quatro cinco seis sete oito nove",
        teens="dez onze doze treze catorze quinze dezasseis dezassete dezoito dezanove",
        tens="vinte trinta quarenta cinquenta sessenta setenta oitenta noventa",
        hundred="centos",
        compass="norte sul este oeste",
        degrees="graus",
        minutes="minutos",
        point="ponto vírgula",
    ),
    "nl": Words(
        digits="nul een twee drie vier vijf zes zeven acht negen",
        teens="tien elf twaalf dertien veertien vijftien zestien zeventien achttien negentien",
        tens="twintig dertig veertig vijftig zestig zeventig tachtig negentig",
        hundred="honderd",
        compass="noord zuid oost west",
        degrees="graden",
        minutes="minuten",
        point="punt komma",
        joiner="en",
    ),
    "sv": Words(
        digits="noll ett två tre fyra fem sex sju åtta nio",
        teens="tio elva tolv tretton fjorton femton sexton sjutton arton nitton",
        tens="tjugo trettio fyrtio femtio sextio sjuttio åttio nittio",
        hundred="hundra",
        compass="nord syd ost väst",
        degrees="grader",
        minutes="minuter",
        point="punkt komma",
    ),
    "pl": Words(
        digits="zero jeden dwa trzy cztery pięć sześć siedem osiem dziewięć",
        teens=(
            "dziesięć jedenaście dwanaście trzynaście czternaście "
            "piętnaście szesnaście siedemnaście osiemnaście dziewiętnaście"
        ),
        tens=(
            "dwadzieścia trzydzieści czterdzieści pięćdziesiąt "
            "sześćdziesiąt siedemdziesiąt osiemdziesiąt dziewięćdziesiąt"
        ),
        hundred="set",
        compass="północ południe wschód zachód",
        degrees="stopni",
        minutes="minut",
        point="kropka przecinek",
    ),
    "la": Words(
        digits="nihil unus duo tres quattuor quinque sex septem octo novem",
        teens="decem undecim duodecim tredecim quattuordecim quindecim sedecim septendecim duodeviginti undeviginti",
        tens="viginti triginta quadraginta quinquaginta sexaginta septuaginta octoginta nonaginta",
        hundred="centum",
        compass="septentrio meridies oriens occidens",
        degrees="gradus",
        minutes="minuta",
        point="punctum",
    ),
    "ru": Words(
        digits="ноль один два три четыре пять шесть семь восемь девять",
        teens=(
            "десять одиннадцать двенадцать тринадцать четырнадцать "
            "пятнадцать шестнадцать семнадцать восемнадцать девятнадцать"
        ),
        tens="двадцать тридцать сорок пятьдесят шестьдесят семьдесят восемьдесят девяносто",
        hundred="сот",
        compass="север юг восток запад",
        degrees="градусов",
        minutes="минут",
        point="точка запятая",
    ),
}


def digits(words: Words, count: int, rng: random.Random) -> str:
    return " ".join(rng.choices(words.digits.split(), k=count))


def number(words: Words, length: int, rng: random.Random) -> str:
    """A number of two or three figures, more often said digit by digit than in full."""
    if rng.random() < 0.6:
        return digits(words, length, rng)
    unit, ten = rng.choice(words.digits.split()[1:]), rng.choice(words.tens.split())
    said = f"{ten} {unit}" if words.joiner is None else f"{unit}{words.joiner}{ten}"
    said = rng.choice([said, said, said, ten, rng.choice(words.teens.split())])
    return said if length == 2 else f"{rng.choice(words.digits.split()[2:])} {words.hundred} {said}"


def coordinate(words: Words, direction: str, rng: random.Random) -> str:
    parts = [direction, number(words, 2, rng), rng.choice([words.degrees, words.degrees, ""]), number(words, 2, rng)]
    parts += [rng.choice(words.point.split()), number(words, 3, rng), rng.choice([words.minutes, "", ""])]
    return " ".join(part for part in parts if part)


def line(words: Words, rng: random.Random) -> str:
    if rng.random() < 0.4:
        return digits(words, rng.randint(3, 12), rng)
    compass = words.compass.split()
    # Those who drop the spaces often put an X or a few in place of a stop.
    stop = " " if rng.random() < 0.8 or not words.digits[0].isascii() else f" {'x' * rng.randint(1, 3)} "
    return stop.join([coordinate(words, rng.choice(compass[:2]), rng), coordinate(words, rng.choice(compass[2:]), rng)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("language", choices=LANGUAGES)
    parser.add_argument("--lines", type=int, default=500)
    args = parser.parse_args()
    rng = random.Random(0)
    for _ in range(args.lines):
        print(line(LANGUAGES[args.language], rng))


if __name__ == "__main__":
    main()
