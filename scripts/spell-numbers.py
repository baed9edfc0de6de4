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
    "en": Words("zero one two three four five six seven eight nine", "ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen", "twenty thirty forty fifty sixty seventy eighty ninety", "hundred", "north south east west", "degrees", "minutes", "point decimal dot"),
    "de": Words("null eins zwei drei vier fünf sechs sieben acht neun", "zehn elf zwölf dreizehn vierzehn fünfzehn sechzehn siebzehn achtzehn neunzehn", "zwanzig dreißig vierzig fünfzig sechzig siebzig achtzig neunzig", "hundert", "nord süd ost west", "grad", "minuten", "punkt komma", "und"),
    "fr": Words("zéro un deux trois quatre cinq six sept huit neuf", "dix onze douze treize quatorze quinze seize dix-sept dix-huit dix-neuf", "vingt trente quarante cinquante soixante quatre-vingt", "cent", "nord sud est ouest", "degrés", "minutes", "point virgule"),
    "es": Words("cero uno dos tres cuatro cinco seis siete ocho nueve", "diez once doce trece catorce quince dieciséis diecisiete dieciocho diecinueve", "veinte treinta cuarenta cincuenta sesenta setenta ochenta noventa", "cientos", "norte sur este oeste", "grados", "minutos", "punto coma"),
    "it": Words("zero uno due tre quattro cinque sei sette otto nove", "dieci undici dodici tredici quattordici quindici sedici diciassette diciotto diciannove", "venti trenta quaranta cinquanta sessanta settanta ottanta novanta", "cento", "nord sud est ovest", "gradi", "minuti", "punto virgola"),
    "pt": Words("zero um dois três quatro cinco seis sete oito nove", "dez onze doze treze catorze quinze dezasseis dezassete dezoito dezanove", "vinte trinta quarenta cinquenta sessenta setenta oitenta noventa", "centos", "norte sul este oeste", "graus", "minutos", "ponto vírgula"),
    "nl": Words("nul een twee drie vier vijf zes zeven acht negen", "tien elf twaalf dertien veertien vijftien zestien zeventien achttien negentien", "twintig dertig veertig vijftig zestig zeventig tachtig negentig", "honderd", "noord zuid oost west", "graden", "minuten", "punt komma", "en"),
    "sv": Words("noll ett två tre fyra fem sex sju åtta nio", "tio elva tolv tretton fjorton femton sexton sjutton arton nitton", "tjugo trettio fyrtio femtio sextio sjuttio åttio nittio", "hundra", "nord syd ost väst", "grader", "minuter", "punkt komma"),
    "pl": Words("zero jeden dwa trzy cztery pięć sześć siedem osiem dziewięć", "dziesięć jedenaście dwanaście trzynaście czternaście piętnaście szesnaście siedemnaście osiemnaście dziewiętnaście", "dwadzieścia trzydzieści czterdzieści pięćdziesiąt sześćdziesiąt siedemdziesiąt osiemdziesiąt dziewięćdziesiąt", "set", "północ południe wschód zachód", "stopni", "minut", "kropka przecinek"),
    "la": Words("nihil unus duo tres quattuor quinque sex septem octo novem", "decem undecim duodecim tredecim quattuordecim quindecim sedecim septendecim duodeviginti undeviginti", "viginti triginta quadraginta quinquaginta sexaginta septuaginta octoginta nonaginta", "centum", "septentrio meridies oriens occidens", "gradus", "minuta", "punctum"),
    "ru": Words("ноль один два три четыре пять шесть семь восемь девять", "десять одиннадцать двенадцать тринадцать четырнадцать пятнадцать шестнадцать семнадцать восемнадцать девятнадцать", "двадцать тридцать сорок пятьдесят шестьдесят семьдесят восемьдесят девяносто", "сот", "север юг восток запад", "градусов", "минут", "точка запятая"),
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
