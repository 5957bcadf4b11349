#include "sim/output/glass_png.h"

#include <png.h>

#include <algorithm>

#include "sim/support/error.h"

namespace lcdsim {
namespace {

enum Ink : std::uint8_t { kNothing, kBezel, kBackground, kDotOff, kDotOn, kDotUnknown, kInks };

/// Most sheets give their dots in steps of 0.05 mm, so at this scale they are whole pixels.
constexpr double kPixelsAMillimetre = 20;
constexpr double kWidestPicture = 4000;
constexpr double kBezelMillimetres = 1.6;
constexpr double kBorderMillimetres = 2.2;

/// Where the dots lie along one side of the picture, in pixels.
struct Axis {
  int dot;
  int dot_pitch;
  int cell_pitch;
  int first;
  int size;

  [[nodiscard]] int place(int cell, int index) const {
    return first + cell * cell_pitch + index * dot_pitch;
  }
};

int to_pixels(double millimetres, double scale) {
  return std::max(1, static_cast<int>(std::lround(millimetres * scale)));
}

/// `side` picks x or y. The 5x10 font makes cells taller than a two-line glass has them.
Axis lay_out(const Glass& glass, double Millimetres::*side, int cells, int dots, double scale) {
  Axis axis{};
  axis.dot = to_pixels(glass.dot_size.*side, scale);
  axis.dot_pitch = to_pixels(glass.dot_pitch.*side, scale);
  const int cell = (dots - 1) * axis.dot_pitch + axis.dot;
  axis.cell_pitch = to_pixels(glass.character_pitch.*side, scale);
  if (axis.cell_pitch <= cell) axis.cell_pitch = cell + axis.dot_pitch;
  axis.first = to_pixels(kBezelMillimetres + kBorderMillimetres, scale);
  axis.size = 2 * axis.first + (cells - 1) * axis.cell_pitch + cell;
  return axis;
}

class Canvas {
 public:
  Canvas(int width, int height)
      : width_(width), height_(height), pixels_(static_cast<std::size_t>(width) * height) {}

  void fill(int left, int top, int width, int height, Ink ink) {
    for (int y = top; y < top + height; ++y) std::fill_n(&pixels_[y * width_ + left], width, ink);
  }

  /// Everything further than `inset` from the edge, with round corners.
  void fill_panel(int inset, int radius, Ink ink) {
    for (int y = inset; y < height_ - inset; ++y) {
      const double rise = std::max(0.0, radius - 0.5 - std::min(y, height_ - 1 - y) + inset);
      const int left =
          inset + radius - static_cast<int>(std::lround(std::sqrt(radius * radius - rise * rise)));
      fill(left, y, width_ - 2 * left, 1, ink);
    }
  }

  [[nodiscard]] std::string encode(const std::array<Colour, kInks>& colours) const {
    std::vector<std::uint8_t> palette;
    for (const Colour& colour : colours) {
      const std::uint8_t alpha = palette.empty() ? 0 : UINT8_MAX;
      palette.insert(palette.end(), {colour.red, colour.green, colour.blue, alpha});
    }
    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    image.width = width_;
    image.height = height_;
    image.format = PNG_FORMAT_RGBA_COLORMAP;
    image.colormap_entries = kInks;
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    std::string bytes(size, '\0');
    if (png_image_write_to_memory(&image, bytes.data(), &size, 0, pixels_.data(), 0,
                                  palette.data()) == 0) {
      throw Error(std::string("cannot make the picture: ") + image.message);
    }
    return bytes.substr(0, size);
  }

 private:
  int width_;
  int height_;
  std::vector<std::uint8_t> pixels_;
};

Ink dot_ink(const Cell& cell, const Dots& dots, int x, int y) {
  if (cell.on && !(cell.known && cell.glyph_known)) return (x + y) % 2 == 0 ? kDotUnknown : kDotOff;
  return (dots[y] >> (kDotColumns - 1 - x) & 1) != 0 ? kDotOn : kDotOff;
}

Colour faint(const Glass& glass) {
  const auto mix = [](int off, int on) { return static_cast<std::uint8_t>((3 * off + on) / 4); };
  return {mix(glass.dot_off.red, glass.dot_on.red), mix(glass.dot_off.green, glass.dot_on.green),
          mix(glass.dot_off.blue, glass.dot_on.blue)};
}

}  // namespace

std::string glass_png(const Screen& screen, const Glass& glass) {
  const double longest =
      std::max({glass.character_pitch.x * screen.columns, glass.character_pitch.y * screen.rows,
                glass.dot_pitch.x * kDotColumns * screen.columns,
                glass.dot_pitch.y * screen.dot_rows * screen.rows});
  const double scale = std::min(kPixelsAMillimetre, kWidestPicture / longest);
  const Axis across = lay_out(glass, &Millimetres::x, screen.columns, kDotColumns, scale);
  const Axis down = lay_out(glass, &Millimetres::y, screen.rows, screen.dot_rows, scale);
  const int bezel = to_pixels(kBezelMillimetres, scale);

  Canvas canvas(across.size, down.size);
  canvas.fill_panel(0, bezel, kBezel);
  canvas.fill_panel(bezel, bezel / 3, kBackground);
  for (int row = 0; row < screen.rows; ++row) {
    for (int column = 0; column < screen.columns; ++column) {
      const Dots dots = screen.dots(row, column);
      for (int y = 0; y < screen.dot_rows; ++y) {
        for (int x = 0; x < kDotColumns; ++x) {
          canvas.fill(across.place(column, x), down.place(row, y), across.dot, down.dot,
                      dot_ink(screen.at(row, column), dots, x, y));
        }
      }
    }
  }
  constexpr Colour kBezelColour{0x1A, 0x1C, 0x1F};
  return canvas.encode(
      {kBezelColour, kBezelColour, glass.background, glass.dot_off, glass.dot_on, faint(glass)});
}

}  // namespace lcdsim
