#include "sim/support/pack.h"

#include "tests/harness/catch.h"

namespace lcdsim::test {
namespace {

struct Label {
  std::string text;
  std::optional<double> weight = 1.5;
};

struct Parcel {
  std::vector<Label> labels;
  std::variant<int, Label> contents;
  std::array<std::optional<int>, 2> sizes;
  std::map<std::string, std::set<int>> routes;
  std::filesystem::path origin;
};

}  // namespace

TEST_CASE("nested values come back from their bytes, and bytes that are cut short are refused") {
  const std::string bytes = pack(Parcel{{{std::string("a\0b", 3), std::nullopt}, {"c", 2.5}},
                                        Label{"inside"},
                                        {std::nullopt, 7},
                                        {{"north", {3, 4}}},
                                        "some/where"});
  const auto parcel = unpack<Parcel>(bytes);
  REQUIRE(parcel.labels.size() == 2);
  CHECK(parcel.labels[0].text == std::string("a\0b", 3));
  CHECK(!parcel.labels[0].weight);
  CHECK(parcel.labels[1].weight == 2.5);
  CHECK(std::get<Label>(parcel.contents).text == "inside");
  CHECK(parcel.sizes == std::array<std::optional<int>, 2>{std::nullopt, 7});
  CHECK(parcel.routes.at("north") == std::set{3, 4});
  CHECK(parcel.origin == "some/where");
  CHECK_THROWS_AS(unpack<Parcel>(bytes.substr(0, bytes.size() - 1)), std::out_of_range);
}

}  // namespace lcdsim::test
