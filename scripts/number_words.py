"""The words for numbers and coordinates in each built-in language."""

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
    "cs": Words(
        digits="nula jedna dva tři čtyři pět šest sedm osm devět",
        teens="deset jedenáct dvanáct třináct čtrnáct patnáct šestnáct sedmnáct osmnáct devatenáct",
        tens="dvacet třicet čtyřicet padesát šedesát sedmdesát osmdesát devadesát",
        hundred="set",
        compass="sever jih východ západ",
        degrees="stupňů",
        minutes="minut",
        point="tečka čárka",
    ),
    "hu": Words(
        digits="nulla egy kettő három négy öt hat hét nyolc kilenc",
        teens="tíz tizenegy tizenkettő tizenhárom tizennégy tizenöt tizenhat tizenhét tizennyolc tizenkilenc",
        tens="húsz harminc negyven ötven hatvan hetven nyolcvan kilencven",
        hundred="száz",
        compass="észak dél kelet nyugat",
        degrees="fok",
        minutes="perc",
        point="pont egész",
    ),
    "el": Words(
        digits="μηδέν ένα δύο τρία τέσσερα πέντε έξι επτά οκτώ εννέα",
        teens="δέκα έντεκα δώδεκα δεκατρία δεκατέσσερα δεκαπέντε δεκαέξι δεκαεπτά δεκαοκτώ δεκαεννέα",
        tens="είκοσι τριάντα σαράντα πενήντα εξήντα εβδομήντα ογδόντα ενενήντα",
        hundred="εκατό",
        compass="βόρεια νότια ανατολικά δυτικά",
        degrees="μοίρες",
        minutes="λεπτά",
        point="τελεία κόμμα",
    ),
    "tr": Words(
        digits="sıfır bir iki üç dört beş altı yedi sekiz dokuz",
        teens="on onbir oniki onüç ondört onbeş onaltı onyedi onsekiz ondokuz",
        tens="yirmi otuz kırk elli altmış yetmiş seksen doksan",
        hundred="yüz",
        compass="kuzey güney doğu batı",
        degrees="derece",
        minutes="dakika",
        point="nokta virgül",
    ),
    "fi": Words(
        digits="nolla yksi kaksi kolme neljä viisi kuusi seitsemän kahdeksan yhdeksän",
        teens=(
            "kymmenen yksitoista kaksitoista kolmetoista neljätoista "
            "viisitoista kuusitoista seitsemäntoista kahdeksantoista yhdeksäntoista"
        ),
        tens=(
            "kaksikymmentä kolmekymmentä neljäkymmentä viisikymmentä "
            "kuusikymmentä seitsemänkymmentä kahdeksankymmentä yhdeksänkymmentä"
        ),
        hundred="sataa",
        compass="pohjoinen etelä itä länsi",
        degrees="astetta",
        minutes="minuuttia",
        point="piste pilkku",
    ),
    "da": Words(
        digits="nul en to tre fire fem seks syv otte ni",
        teens="ti elleve tolv tretten fjorten femten seksten sytten atten nitten",
        tens="tyve tredive fyrre halvtreds tres halvfjerds firs halvfems",
        hundred="hundrede",
        compass="nord syd øst vest",
        degrees="grader",
        minutes="minutter",
        point="punktum komma",
        joiner="og",
    ),
    "no": Words(
        digits="null en to tre fire fem seks sju åtte ni",
        teens="ti elleve tolv tretten fjorten femten seksten sytten atten nitten",
        tens="tjue tretti førti femti seksti sytti åtti nitti",
        hundred="hundre",
        compass="nord sør øst vest",
        degrees="grader",
        minutes="minutter",
        point="punktum komma",
    ),
    "uk": Words(
        digits="нуль один два три чотири п'ять шість сім вісім дев'ять",
        teens=(
            "десять одинадцять дванадцять тринадцять чотирнадцять "
            "п'ятнадцять шістнадцять сімнадцять вісімнадцять дев'ятнадцять"
        ),
        tens="двадцять тридцять сорок п'ятдесят шістдесят сімдесят вісімдесят дев'яносто",
        hundred="сот",
        compass="північ південь схід захід",
        degrees="градусів",
        minutes="хвилин",
        point="крапка кома",
    ),
    "ro": Words(
        digits="zero unu doi trei patru cinci șase șapte opt nouă",
        teens=(
            "zece unsprezece doisprezece treisprezece paisprezece "
            "cincisprezece șaisprezece șaptesprezece optsprezece nouăsprezece"
        ),
        tens="douăzeci treizeci patruzeci cincizeci șaizeci șaptezeci optzeci nouăzeci",
        hundred="sute",
        compass="nord sud est vest",
        degrees="grade",
        minutes="minute",
        point="punct virgulă",
    ),
}
