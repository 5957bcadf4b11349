#include "sim/support/text_file.h"

#include "tests/harness/catch.h"

namespace lcdsim {
namespace {

using Catch::Contains;

TEST_CASE("Text is decoded where its meaning is plain") {
  using namespace std::string_literals;
  CHECK(decode_text("\xEF\xBB\xBF"
                    "a",
                    "f") == "a");
  CHECK(decode_text("\xFF\xFE"
                    "a\0\xB5\0\x3D\xD8\x00\xDE"s,
                    "f") == "a\u00B5\U0001F600");
  CHECK(decode_text("\0a\0=\0\x31"s, "f") == "a=1");
  CHECK(decode_text("\xFF\xFE\0\0"
                    "a\0\0\0"s,
                    "f") == "a");
  CHECK(decode_text("a\rb", "f") == "a\nb");
  CHECK(decode_text("t = '40\xB5s' # f\xFCr", "f") == "t = '40\u00B5s' # f\u00FCr");
  CHECK_THROWS_WITH(decode_text("\nrow = \"#\xE4\"", "f"),
                    Contains("f:2:9: byte 0xE4") && Contains("UTF-8"));
  CHECK_THROWS_WITH(decode_text("\xFF\xFE"
                                "a",
                                "f"),
                    Contains("middle of a character"));
}

}  // namespace
}  // namespace lcdsim
