#include "sim/output/glass_png.h"

#include <png.h>

#include "sim/judge/profile/catalogue.h"
#include "tests/harness/bus_script.h"
#include "tests/harness/catch.h"

namespace lcdsim::test {
namespace {

/// A picture as libpng reads it, with its dots found from the sheet's millimetres.
class Picture {
 public:
  explicit Picture(const Module& module) : glass_(module.profile().glass) {
    const std::string bytes = glass_png(module.screen(), glass_);
    image_.version = PNG_IMAGE_VERSION;
    REQUIRE(png_image_begin_read_from_memory(&image_, bytes.data(), bytes.size()) != 0);
    image_.format = PNG_FORMAT_RGB;
    pixels_.resize(static_cast<std::size_t>(image_.width) * image_.height);
    REQUIRE(png_image_finish_read(&image_, nullptr, pixels_.data(), 0, nullptr) != 0);
  }

  /// '#' for a dot that is on, '.' for one that is off and '?' for any other colour.
  [[nodiscard]] std::string cell(int row, int column, int dot_rows = 8) const {
    std::string text;
    for (int y = 0; y < dot_rows; ++y) {
      for (int x = 0; x < kDotColumns; ++x) {
        const Colour colour = pixels_.at(centre(&Millimetres::y, row, y) * image_.width +
                                         centre(&Millimetres::x, column, x));
        text += same(colour, glass_.dot_on) ? '#' : same(colour, glass_.dot_off) ? '.' : '?';
      }
      text += ' ';
    }
    return text;
  }

  [[nodiscard]] auto count(Colour colour) const {
    return std::count_if(pixels_.begin(), pixels_.end(), [&](Colour c) { return same(c, colour); });
  }

 private:
  static bool same(Colour a, Colour b) {
    return a.red == b.red && a.green == b.green && a.blue == b.blue;
  }

  /// 20 pixels a millimetre, inside a frame of 3.8 mm.
  [[nodiscard]] std::size_t centre(double Millimetres::*side, int cell, int dot) const {
    const auto pixels = [](double millimetres) { return std::lround(20 * millimetres); };
    return pixels(3.8) + cell * pixels(glass_.character_pitch.*side) +
           dot * pixels(glass_.dot_pitch.*side) + pixels(glass_.dot_size.*side / 2);
  }

  Glass glass_;
  png_image image_{};
  std::vector<Colour> pixels_;
};

constexpr const char* kBlankCell = "..... ..... ..... ..... ..... ..... ..... ..... ";

TEST_CASE("Every module's picture has the letters, custom glyphs and cursor, dot for dot") {
  BusScript script;
  script.initialise().instruction(0x40).text({"\x10\x08\x04\x02\x01\0\0\x15", 8});
  script.instruction(0x80).text("F").instruction(0xCE).text({"\0", 1}).instruction(0x0E);
  const Picture picture(script.run(GENERATE(from_range(module_names()))));

  CHECK(picture.cell(0, 0) == "##### #.... #.... ####. #.... #.... #.... ..... ");
  CHECK(picture.cell(0, 1) == kBlankCell);
  CHECK(picture.cell(1, 14) == "#.... .#... ..#.. ...#. ....# ..... ..... #.#.# ");
  CHECK(picture.cell(1, 15) == "..... ..... ..... ..... ..... ..... ..... ##### ");
}

TEST_CASE("Dots have the sheet's size, and a display that is off shows none") {
  BusScript script;
  const Glass glass = find_profile("jhd659").glass;
  script.initialise().text("-");
  CHECK(Picture(script.run()).count(glass.dot_on) == 5 * 11 * 10);  // 0.55 mm by 0.5 mm each.
  CHECK(Picture(script.instruction(0x08).run()).count(glass.dot_on) == 0);
}

TEST_CASE("A cell that a recording never wrote does not look blank") {
  ModuleOptions options;
  options.mid_stream.emplace();
  const Picture picture(BusScript().instruction(0x80).text(" ").run("jhd659", options));
  CHECK(picture.cell(0, 0) == kBlankCell);
  CHECK(picture.cell(0, 1, 2) == "?.?.? .?.?. ");
}

}  // namespace
}  // namespace lcdsim::test
