#include "sim/design/project/formats/memory_image.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <numeric>
#include <utility>

#include "sim/design/project/formats/project.h"
#include "sim/design/sources/source_set.h"
#include "sim/support/cache.h"
#include "sim/support/files.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

constexpr int kWidestWord = 4096;
constexpr std::uint64_t kMostImageWords = std::uint64_t{1} << 24;
constexpr std::size_t kLargestImage = std::size_t{64} << 20;
constexpr std::string_view kHexDigits = "0123456789abcdef";

struct ImageWord {
  std::string text;  ///< In lower case.
  Place place;
};

/// Any length of number, as the hexadecimal digits of a word of `width` bits.
std::string as_hex(const ImageWord& number, int radix, int width) {
  const bool negative = radix == 10 && number.text.size() > 1 && number.text[0] == '-';
  if (number.text.size() > kWidestWord) throw Error(number.place, "a word has over 4096 digits");
  std::vector<int> nibbles((width + 3) / 4);
  const auto multiply_add = [&](int factor, int carry) {
    for (int& nibble : nibbles) {
      carry += nibble * factor;
      nibble = carry % 16;
      carry /= 16;
    }
  };
  for (const char letter : std::string_view(number.text).substr(negative ? 1 : 0)) {
    const std::size_t digit = kHexDigits.substr(0, radix).find(letter);
    if (digit == std::string_view::npos) {
      throw Error(number.place,
                  fmt::format("{} is no number in base {}", quote(number.text), radix));
    }
    multiply_add(radix, static_cast<int>(digit));
  }
  if (negative) {
    for (int& nibble : nibbles) nibble = 15 - nibble;
    multiply_add(1, 1);
  }
  if (width % 4 != 0) nibbles.back() %= 1 << (width % 4);
  std::string text;
  for (auto nibble = nibbles.rbegin(); nibble != nibbles.rend(); ++nibble)
    text += kHexDigits[*nibble];
  return text;
}

std::uint64_t as_count(const ImageWord& number, int radix) {
  const std::uint64_t value = std::stoull(as_hex(number, radix, 64), nullptr, 16);
  if (value > kMostImageWords)
    throw Error(number.place, "a memory may have 16777216 words at most");
  return value;
}

void put_word(std::string& image, std::uint64_t address, std::string_view hex, const Place& place) {
  image += fmt::format("@{:x} {}\n", address, hex);
  if (image.size() > kLargestImage) throw Error(place, "the image expands to over 64 MiB");
}

/// The words and signs of a .mif or .coe file.
class ImageWords {
 public:
  ImageWords(std::string_view text, const std::string& source) : rest_(text), place_{source, 1} {}

  /// Empty at the end. Commas and equals signs only separate words.
  ImageWord next() {
    while (!rest_.empty()) {
      const bool after_word = std::exchange(after_word_, false);
      if (starts_with(rest_, "--") || rest_[0] == '#' ||
          (rest_[0] == ';' && !ends_statement(after_word))) {
        skip(rest_.find('\n'));
      } else if (rest_[0] == '%') {
        skip(std::min(rest_.find('%', 1), rest_.size()) + 1);
      } else if (contains(" \t\r\n,=.\x1a", rest_.substr(0, 1))) {
        after_word_ = after_word;
        skip(1);
      } else {
        const std::size_t end = std::max<std::size_t>(1, rest_.find_first_of(" \t\r\n,=.;:[]%"));
        ImageWord word{to_lower(rest_.substr(0, end)), place_};
        skip(end);
        after_word_ = word.text != ";";
        // In a .coe file, what follows a semicolon on its line is a comment.
        if (!after_word_ && is_coe()) skip(rest_.find('\n'));
        return word;
      }
    }
    return {"", place_};
  }

  ImageWord needed(std::string_view what) {
    ImageWord word = next();
    if (word.text.empty()) throw Error(word.place, fmt::format("the file ends before {}", what));
    return word;
  }

 private:
  [[nodiscard]] bool is_coe() const { return extension_of(place_.source) == ".coe"; }
  [[nodiscard]] bool ends_statement(bool after_word) const { return after_word || !is_coe(); }
  void skip(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    place_.line += std::count(taken.begin(), taken.end(), '\n');
    rest_.remove_prefix(taken.size());
  }

  std::string_view rest_;
  Place place_;
  bool after_word_ = false;
};

int mif_radix(const ImageWord& word) {
  if (word.text == "bin") return 2;
  if (word.text == "oct") return 8;
  if (word.text == "dec" || word.text == "uns") return 10;
  if (word.text == "hex") return 16;
  throw Error(word.place, quote(word.text) + " is no radix: use BIN, OCT, DEC, UNS or HEX");
}

std::string from_mif(ImageWords words) {
  std::uint64_t width = 0;
  std::uint64_t depth = kMostImageWords;
  int address_radix = 16;
  int data_radix = 16;
  ImageWord word;
  while ((word = words.needed("CONTENT BEGIN")).text != "begin") {
    if (word.text == "width") width = as_count(words.needed("the width"), 10);
    if (word.text == "depth") depth = as_count(words.needed("the depth"), 10);
    if (word.text == "address_radix") address_radix = mif_radix(words.next());
    if (word.text == "data_radix") data_radix = mif_radix(words.next());
  }
  if (width == 0 || width > kWidestWord) throw Error(word.place, "needs a WIDTH from 1 to 4096");
  std::string image;
  while ((word = words.needed("END")).text != "end") {
    if (word.text == ";") continue;
    const bool range = word.text == "[";
    const std::uint64_t first = as_count(range ? words.needed("END") : word, address_radix);
    const std::uint64_t last = range ? as_count(words.needed("END"), address_radix) : first;
    if ((range && words.next().text != "]") || words.next().text != ":") {
      throw Error(word.place, "expected ADDRESS : VALUE; or [FIRST..LAST] : VALUE;");
    }
    std::vector<std::string> values;
    for (ImageWord value; (value = words.needed("END")).text != ";";) {
      values.push_back(as_hex(value, data_radix, static_cast<int>(width)));
    }
    if (values.empty()) throw Error(word.place, "this address has no value");
    const std::uint64_t end = std::min(depth, range ? last + 1 : first + values.size());
    for (std::uint64_t at = first; at < end; ++at) {
      put_word(image, at, values[(at - first) % values.size()], word.place);
    }
  }
  return image;
}

std::string from_coe(ImageWords words, int width) {
  int radix = 10;
  ImageWord word;
  while ((word = words.needed("memory_initialization_vector")).text !=
         "memory_initialization_vector") {
    if (word.text != "memory_initialization_radix") continue;
    radix = static_cast<int>(as_count(words.needed("the radix"), 10));
    if (radix != 2 && radix != 10 && radix != 16)
      throw Error(word.place, "the radix must be 2, 10 or 16");
  }
  std::string image;
  for (std::uint64_t at = 0; !(word = words.next()).text.empty() && word.text != ";"; ++at) {
    put_word(image, at, as_hex(word, radix, width), word.place);
  }
  return image;
}

/// Quartus counts the addresses in words, and puts each word's high byte first.
std::string from_intel_hex(std::string_view text, const std::string& source, int width) {
  std::string image;
  std::uint64_t base = 0;
  Place place{source};
  for (const std::string& raw : split(text, '\n')) {
    ++place.line;
    const std::string line = to_lower(trim(raw));
    if (line.empty()) continue;
    if (line[0] != ':' || line.size() < 11 || line.size() % 2 == 0) {
      throw Error(place, "is no Intel HEX record, such as :0100000041BE");
    }
    std::vector<std::uint64_t> bytes;
    for (std::size_t at = 1; at < line.size(); at += 2)
      bytes.push_back(as_count({line.substr(at, 2), place}, 16));
    if (bytes[0] + 5 != bytes.size()) throw Error(place, "the record's length is wrong");
    if (std::accumulate(bytes.begin(), bytes.end(), std::uint64_t{0}) % 256 != 0) {
      throw Error(place, "the record's checksum is wrong");
    }
    const std::uint64_t type = bytes[3];
    if (type == 1) return image;
    if ((type == 2 || type == 4) && bytes[0] == 2)
      base = (bytes[4] * 256 + bytes[5]) << (type == 2 ? 4 : 16);
    if (type != 0) continue;
    const std::string data = line.substr(9, 2 * bytes[0]);
    const int bits = width > 0 ? width : static_cast<int>(4 * data.size());
    const std::size_t digits = 2 * static_cast<std::size_t>((bits + 7) / 8);
    for (std::size_t at = 0; at < data.size(); at += digits) {
      put_word(image, base + bytes[1] * 256 + bytes[2] + at / digits,
               as_hex({data.substr(at, digits), place}, 16, bits), place);
    }
  }
  throw Error(place, "the file ends before its last record, :00000001FF");
}

}  // namespace

std::string to_readmem(std::string_view text, const std::string& source, int width) {
  if (width < 0 || width > kWidestWord) throw Error({source}, "words may have 4096 bits at most");
  const std::string extension = extension_of(source);
  if (extension == ".mif") return from_mif({text, source});
  if (extension == ".coe") return from_coe({text, source}, width > 0 ? width : 64);
  return from_intel_hex(text, source, width);
}

std::filesystem::path readmem_file(const std::filesystem::path& image, int width) {
  const std::string text = read_source(image);
  const auto fill = [&](const std::filesystem::path& folder) {
    write_file(folder / "image.mem", to_readmem(text, image, width) + "\n");
  };
  const CacheKey key = CacheKey().add(extension_of(image)).add(text).add(std::to_string(width));
  return cached_folder("image", key, fill) / "image.mem";
}

}  // namespace lcdsim
