"""A bit-banging driver, judged by the model with no simulator."""

import lcdsim
from lcdsim import MS, NS, US

lcd = lcdsim.Lcd("jhd659", "--powered-for 0ms")
lcd.set_pins(0)
time = 20 * MS


def write(rs: int, byte: int, wait: int) -> None:
    global time
    for e, lasts in ((0, 100 * NS), (1, 500 * NS), (0, wait)):
        lcd.set_pins(time, e=e, rs=rs, db=byte)
        time += lasts


for instruction in (0x30, 0x30, 0x30, 0x38, 0x0C, 0x01, 0x06):
    write(0, instruction, 5 * MS)
for character in b"Hello":
    write(1, character, 60 * US)

lcd.advance(time)
verdict = lcd.finish()
print(lcd.report())
assert verdict
assert lcd.row(1) == "Hello"
