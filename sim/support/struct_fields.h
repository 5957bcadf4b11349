#pragma once
#include <cstddef>
#include <tuple>
#include <type_traits>
#include <utility>

namespace lcdsim {
namespace detail {

inline constexpr std::size_t kMostFields = 20;

template <std::size_t>
struct AnyField {
  template <typename Field>
  operator Field() const&;
};

template <typename Struct, typename Indices, typename = void>
struct TakesFields : std::false_type {};
template <typename Struct, std::size_t... Index>
struct TakesFields<Struct, std::index_sequence<Index...>,
                   std::void_t<decltype(Struct{AnyField<Index>{}...})>> : std::true_type {};

/// A struct has as many fields as its braces take values.
template <typename Struct, std::size_t Count = kMostFields>
constexpr std::size_t field_count() {
  if constexpr (Count == 0 || TakesFields<Struct, std::make_index_sequence<Count>>::value) {
    return Count;
  } else {
    return field_count<Struct, Count - 1>();
  }
}

}  // namespace detail

/// References to the fields of a plain struct with no base, in order.
template <typename Struct>
auto struct_fields([[maybe_unused]] Struct& value) {
  constexpr std::size_t kCount = detail::field_count<std::remove_const_t<Struct>>();
  if constexpr (kCount == 0) return std::tie();
#define LCDSIM_FIELDS(count, ...)    \
  if constexpr (kCount == (count)) { \
    auto& [__VA_ARGS__] = value;     \
    return std::tie(__VA_ARGS__);    \
  }
  LCDSIM_FIELDS(1, a)
  LCDSIM_FIELDS(2, a, b)
  LCDSIM_FIELDS(3, a, b, c)
  LCDSIM_FIELDS(4, a, b, c, d)
  LCDSIM_FIELDS(5, a, b, c, d, e)
  LCDSIM_FIELDS(6, a, b, c, d, e, f)
  LCDSIM_FIELDS(7, a, b, c, d, e, f, g)
  LCDSIM_FIELDS(8, a, b, c, d, e, f, g, h)
  LCDSIM_FIELDS(9, a, b, c, d, e, f, g, h, i)
  LCDSIM_FIELDS(10, a, b, c, d, e, f, g, h, i, j)
  LCDSIM_FIELDS(11, a, b, c, d, e, f, g, h, i, j, k)
  LCDSIM_FIELDS(12, a, b, c, d, e, f, g, h, i, j, k, l)
  LCDSIM_FIELDS(13, a, b, c, d, e, f, g, h, i, j, k, l, m)
  LCDSIM_FIELDS(14, a, b, c, d, e, f, g, h, i, j, k, l, m, n)
  LCDSIM_FIELDS(15, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
  LCDSIM_FIELDS(16, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p)
  LCDSIM_FIELDS(17, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q)
  LCDSIM_FIELDS(18, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r)
  LCDSIM_FIELDS(19, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s)
  LCDSIM_FIELDS(20, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t)
#undef LCDSIM_FIELDS
}

}  // namespace lcdsim
