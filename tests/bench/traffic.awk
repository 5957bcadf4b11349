# Writes a VCD of about `megabytes`: an 8-bit LCD bus among 200 other signals, at 50 MHz.

function code(n) { return sprintf("%c%c", 35 + n % 90, 35 + int(n / 90)) }

function bits(value, width,    text) {
  for (text = ""; width > 0; width--) { text = (value % 2) text; value = int(value / 2) }
  return text
}

# What changes on the other signals in one cycle: half are single bits, half 4 to 32 wide.
function noise(    n, text) {
  for (n = 0; n < 200; n++) {
    if (rand() > 0.1) continue
    if (width[n] == 1) text = text int(rand() * 2) code(n) "\n"
    else text = text "b" bits(int(rand() * 2 ^ width[n]), width[n]) " " code(n) "\n"
  }
  return text
}

function cycle(changes,    text) {
  text = sprintf("#%.0f\n", now) changes cycles[int(rand() * 4096)]
  printf "%s", text
  size += length(text)
  now += 20
}

function send(rs, value, wait,    n) {
  cycle(rs "s\nb" bits(value, 8) " d\n")
  for (n = 0; n < 5; n++) cycle("")
  cycle("1e\n")
  for (n = 0; n < 25; n++) cycle("")
  cycle("0e\n")
  for (n = 0; n < 3000; n++) cycle("")
  now += wait
}

BEGIN {
  srand(1)
  print "$timescale 1ns $end\n$scope module tb $end"
  print "$var wire 1 e lcd_e $end\n$var wire 1 s lcd_rs $end\n$var wire 8 d lcd_db [7:0] $end"
  for (n = 0; n < 200; n++) {
    width[n] = n % 2 ? 1 : 4 * 2 ^ (n / 2 % 4)
    print "$var wire " width[n] " " code(n) " net" n " $end"
  }
  print "$upscope $end\n$enddefinitions $end"
  for (n = 0; n < 4096; n++) cycles[n] = noise()
  cycle("0e\n0s\nb0 d\n")
  now = 50000000
  for (n = 0; n < 4; n++) send(0, 56, 5000000)
  send(0, 1, 3000000)
  send(0, 12, 0)
  for (n = 0; size < megabytes * 1000000; n++) send(1, 65 + n % 26, 0)
}
