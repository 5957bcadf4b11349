#include <zlib.h>

#include "sim/judge/profile/catalogue.h"
#include "tests/harness/bus_script.h"
#include "tests/harness/catch.h"

namespace lcdsim::test {
namespace {

/// Drives the first controller of a panel.
class Panel {
 public:
  explicit Panel(Geometry geometry = {}) { profile_.geometry = geometry; }
  Panel& send(std::initializer_list<int> instructions, std::string_view data = "") {
    for (const int code : instructions) controllers_[0].execute(Access::Instruction, code);
    for (const char code : data) controllers_[0].execute(Access::WriteData, code);
    return *this;
  }
  /// Puts its own address, plus 0x80, into every cell.
  Panel& number_cells(bool two_lines) {
    send({two_lines ? 0x38 : 0x30, 0x0C});
    for (int cell = 0; cell < 80; ++cell) {
      controllers_[0].execute(Access::WriteData, 0x80 + controllers_[0].state().address);
    }
    return *this;
  }
  [[nodiscard]] Screen screen() const { return render_screen(profile_, controllers_); }
  [[nodiscard]] int address_at(int row, int column) const {
    return screen().at(row, column).code - 0x80;
  }

 private:
  ModuleProfile profile_ = find_profile("jhd659");
  Controllers controllers_{Controller(), Controller()};
};

constexpr Dots kLetterT{0x1F, 0x04, 0x04, 0x04, 0x04, 0x04, 0x04};

}  // namespace

TEST_CASE("The character ROMs have the published checksums") {
  const auto [rom, checksum] = GENERATE(table<Rom, unsigned long>(
      {{Rom::A00, 0xE459877C}, {Rom::A00Hd44780u, 0x8494CB6B}, {Rom::A02, 0x6D522B42}}));
  std::vector<unsigned char> image(256 * 16);
  for (int code = 0; code < 256; ++code) {
    const Dots& dots = rom_dots(rom, code);
    std::copy(dots.begin(), dots.end(), image.begin() + code * 16);
  }
  CHECK(crc32(0, image.data(), image.size()) == checksum);
}

TEST_CASE("Codes map to characters and back") {
  CHECK(to_character(Rom::A00, 0x5C) == U'¥');
  CHECK(to_character(Rom::A00, 0x7E) == U'→');
  CHECK(to_code(Rom::A00, U'°') == 0xDF);
  CHECK(to_code(Rom::A00, U'g') == 0x67);
  CHECK(to_code(Rom::A00, U' ') == 0x20);
  CHECK_FALSE(to_code(Rom::A00, U'\\'));
  CHECK(to_code(Rom::A02, U'\\') == 0x5C);
}

TEST_CASE("Each panel shows the addresses of its row map") {
  const auto [columns, two_lines, starts] = GENERATE(table<int, bool, std::vector<int>>({
      {8, false, {0x00}},
      {16, false, {0x00}},
      {16, true, {0x00, 0x40}},
      {20, true, {0x00, 0x40}},
      {40, true, {0x00, 0x40}},
      {16, true, {0x00, 0x40, 0x10, 0x50}},
      {20, true, {0x00, 0x40, 0x14, 0x54}},
  }));
  const int rows = static_cast<int>(starts.size());
  Panel panel({columns, rows});
  panel.number_cells(two_lines);
  for (int row = 0; row < rows; ++row) {
    CAPTURE(columns, rows, row);
    CHECK(panel.address_at(row, 0) == starts[row]);
    CHECK(panel.address_at(row, columns - 1) == starts[row] + columns - 1);
  }
}

TEST_CASE("A split 16x1 shows the second line in its right half") {
  Panel panel({16, 1, true});
  CHECK(panel.number_cells(true).address_at(0, 7) == 0x07);
  CHECK(panel.address_at(0, 8) == 0x40);
}

TEST_CASE("Shifts turn one ring of 80, or two of 40 that never mix") {
  Panel two({20, 4});
  CHECK(two.number_cells(true).send({0x18}).address_at(0, 0) == 0x01);
  CHECK(two.address_at(0, 19) == 0x14);
  CHECK(two.address_at(2, 19) == 0x00);
  CHECK(two.address_at(3, 19) == 0x40);
  CHECK(two.send({0x1C, 0x1C}).address_at(1, 0) == 0x67);
  CHECK(Panel({16, 1}).number_cells(false).send({0x1C}).address_at(0, 0) == 0x4F);
}

TEST_CASE("One-line mode leaves the second row dark") {
  const Screen screen = Panel().send({0x30, 0x0F, 0xC0}, "Hi").screen();
  CHECK(row_of(screen, 1).empty());
  CHECK(screen.dots(1, 2) == Dots{});
}

TEST_CASE("Display off keeps the text and shows no dots") {
  Panel panel;
  CHECK(panel.send({0x38, 0x0C}, "T").screen().dots(0, 0) == kLetterT);
  CHECK(panel.send({0x08}).screen().dots(0, 0) == Dots{});
  CHECK(row_of(panel.screen(), 0) == "T");
  CHECK_FALSE(panel.screen().on());
}

TEST_CASE("Custom glyphs in 5x8: eight of them, twice over, five bits a row") {
  const Screen screen = Panel()
                            .send({0x38, 0x0C, 0x40 + 3 * 8}, "\xF0\x01\x02\x03\x04\x05\x06\x07")
                            .send({0x80}, "\x03\x0B\x04")
                            .screen();
  CHECK(screen.dots(0, 0) == Dots{0x10, 1, 2, 3, 4, 5, 6, 7});
  CHECK(screen.dots(0, 1) == screen.dots(0, 0));
  CHECK((screen.at(0, 0).glyph_known && !screen.at(0, 2).glyph_known));
}

TEST_CASE("Custom glyphs in 5x10: four of them, eleven rows") {
  const Screen screen =
      Panel()
          .send({0x34, 0x0C, 0x40 + 16}, "\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0A\x0B\x0C")
          .send({0x80}, "\x02\x03\x0A")
          .screen();
  for (const int column : {0, 1, 2})
    CHECK(screen.dots(0, column) == Dots{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11});
}

TEST_CASE("Descenders show in 5x10 only, which two-line mode overrides") {
  CHECK(Panel().send({0x34, 0x0C}, "\xF0").screen().dots(0, 0)[9] != 0);
  CHECK(Panel().send({0x30, 0x0C}, "\xF0").screen().dots(0, 0)[9] == 0);
  CHECK(Panel().send({0x3C, 0x0C}, "\xF0").screen().dot_rows == 8);
}

TEST_CASE("The cursor is the last row of the cell at AC, and travels with the text") {
  Dots underlined = kLetterT;
  underlined[7] = 0x1F;
  CHECK(Panel().send({0x38, 0x0E}, "T").send({0x80}).screen().dots(0, 0) == underlined);
  CHECK(Panel().send({0x38, 0x0E}, "T").send({0x80, 0x1C}).screen().dots(0, 1) == underlined);
  CHECK(Panel().send({0x34, 0x0E}).screen().dots(0, 0)[10] == 0x1F);
  CHECK(Panel().send({0x38, 0x0E, 0x45}).screen().at(0, 5).cursor);
}

TEST_CASE("The blink lights the whole cell, and switches every 102400 clocks") {
  const auto dots_at = [](Picoseconds time) {
    BusScript bus;
    bus.initialise().text("T").instruction(0x80).instruction(0x0D);
    return bus.wait(time - bus.now()).run().screen().dots(0, 0);
  };
  CHECK(dots_at(409599us) == Dots{0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F});
  CHECK(dots_at(409600us) == kLetterT);
  CHECK(dots_at(819200us) == dots_at(409599us));
}

TEST_CASE("The blink counts from power") {
  ModuleOptions options;
  options.start = -100ms;
  options.powered_for = 200ms;
  CHECK(BusScript().wait(109599us).run("jhd659", options).screen().blink_lit);
  CHECK_FALSE(BusScript().wait(109600us).run("jhd659", options).screen().blink_lit);
}

TEST_CASE("Only the cell at AC has the cursor or the blink, and only if they are on") {
  const int bits = GENERATE(0, 1, 2, 3);
  const Screen screen = Panel().send({0x38, 0x0C | bits, 0xC2}).screen();
  for (std::size_t index = 0; index < screen.cells.size(); ++index) {
    CHECK(screen.cells[index].cursor == (index == 18 && bits >= 2));
    CHECK(screen.cells[index].blink == (index == 18 && bits % 2 == 1));
  }
}

TEST_CASE("Each row is one run of addresses, but for a split one") {
  using Runs = std::vector<std::array<int, 5>>;
  const auto runs = [](const Geometry& geometry) {
    Runs result;
    for (const Segment& part : geometry.segments()) {
      result.push_back({part.row, part.first_column, part.columns,
                        static_cast<int>(part.controller), part.first_address});
    }
    return result;
  };
  CHECK(runs({16, 1, true}) == Runs{{0, 0, 8, 0, 0x00}, {0, 8, 8, 0, 0x40}});
  CHECK(runs({40, 4}) ==
        Runs{{0, 0, 40, 0, 0x00}, {1, 0, 40, 0, 0x40}, {2, 0, 40, 1, 0x00}, {3, 0, 40, 1, 0x40}});
  CHECK(Panel({20, 4}).screen().rows == 4);
}

TEST_CASE("A screen is empty if no known cell holds a character, and on if either half is") {
  CHECK(Panel().screen().empty());
  CHECK_FALSE(Panel().send({0x38}, "a").screen().empty());
  const Controller unknown = Controller::in_use(true, true);
  CHECK(render_screen(find_profile("jhd659"), {unknown, unknown}).empty());
  CHECK(Panel({40, 4}).send({0x0C}).screen().on());
}

TEST_CASE(
    "Screens differ by a code, a glyph, an unknown cell or being off, but not by the cursor") {
  const Screen screen = Panel().send({0x38, 0x0C}, "a").screen();
  Screen other = screen;
  other.cells[3].cursor = true;
  CHECK(screen.same_contents(other));
  SECTION("code") {
    other.cells[3].code = 0xA0;
  }
  SECTION("glyph") {
    other.cells[3].glyph[0] = 1;
  }
  SECTION("unknown") {
    other.cells[3].known = false;
  }
  SECTION("off") {
    other.cells[3].on = false;
  }
  CHECK_FALSE(screen.same_contents(other));
}

TEST_CASE("A custom glyph is known only when all its rows are") {
  CHECK_FALSE(
      Panel().send({0x38, 0x41}, "1234567").send({0x80}, "\x08").screen().at(0, 0).glyph_known);
  CHECK(Panel().send({0x38}, "\x10").screen().at(0, 0).glyph_known);
  CHECK(Panel().send({0x38}, "\x10").screen().dots(0, 0) == Dots{});
}

TEST_CASE(
    "Custom glyphs read as circled digits, blank codes as spaces, and nameless ones as a box") {
  CHECK(to_character(Rom::A00, 0x00) == U'⓪');
  CHECK(to_character(Rom::A00, 0x01) == U'①');
  CHECK(to_character(Rom::A00, 0x0F) == U'⑦');
  CHECK(to_character(Rom::A00, 0x10) == U' ');
  CHECK(to_character(Rom::A00, 0xE9) == U'▯');
  CHECK(to_code(Rom::A00, U'⓪') == 0x00);
  CHECK(to_code(Rom::A00, U'█') == 0xFF);
  CHECK(to_code(Rom::A02, U'°') == 0xB0);
  CHECK_FALSE(to_code(Rom::A00, U'▯'));
}

TEST_CASE("Characters are encoded as RFC 3629 has it, at both ends of each length") {
  CHECK(to_utf8(0x7F) == "\x7F");
  CHECK(to_utf8(0x80) == "\xC2\x80");
  CHECK(to_utf8(0x7FF) == "\xDF\xBF");
  CHECK(to_utf8(0x800) == "\xE0\xA0\x80");
  CHECK(to_utf8(0xFFFF) == "\xEF\xBF\xBF");
  CHECK(to_utf8(0x10000) == "\xF0\x90\x80\x80");
  CHECK(to_utf8(0x10FFFF) == "\xF4\x8F\xBF\xBF");
}

}  // namespace lcdsim::test
