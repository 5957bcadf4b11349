#pragma once
#include <nlohmann/json.hpp>

#include "sim/support/files.h"
#include "sim/support/process.h"

namespace lcdsim::test {

/// One tab of headless Chromium, driven through its DevTools protocol over a pair of pipes.
class Browser {
 public:
  Browser();
  Browser(const Browser&) = delete;
  Browser& operator=(const Browser&) = delete;
  ~Browser();

  void open(const std::filesystem::path& page);
  nlohmann::json call(const std::string& method, const nlohmann::json& parameters);
  /// Once the page has drawn what is due. In `script`, $(selector) is the first such element.
  nlohmann::json evaluate(const std::string& script);
  std::string text(const std::string& selector);
  int count(const std::string& selector);

  // Input as the user's devices give it.
  void click(const std::string& selector);
  void press(const std::string& key);
  void type(const std::string& text);

  /// Console messages, exceptions, dialogs and requests for other files, since `open`.
  [[nodiscard]] const std::vector<std::string>& complaints() const { return complaints_; }

 private:
  nlohmann::json receive();

  TemporaryDirectory home_;
  int commands_ = -1;
  int answers_ = -1;
  std::optional<ChildProcess> chromium_;
  std::string session_;
  std::string unread_;
  int last_id_ = 0;
  bool loaded_ = false;
  std::vector<std::string> complaints_;
};

}  // namespace lcdsim::test
