#include "tests/output/html/browser.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <csignal>
#include <map>

#include "sim/support/text.h"

namespace lcdsim::test {
namespace {

using nlohmann::json;

constexpr int kPatienceMilliseconds = 120'000;

/// Both ends are kept clear of descriptors 3 and 4, where Chromium looks for its own.
std::array<int, 2> high_pipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw std::runtime_error("cannot make a pipe");
  for (int& end : ends) close(std::exchange(end, fcntl(end, F_DUPFD_CLOEXEC, 10)));
  return ends;
}

}  // namespace

Browser::Browser() {
  std::signal(SIGPIPE, SIG_IGN);
  const std::string home = home_.path();
  Invocation invocation{
      {require_program("chromium", "the test of the web page", "chromium"), "--headless",
       "--remote-debugging-pipe", "--disable-gpu", "--disable-quic", "--no-first-run",
       "--disable-background-networking", "--disable-component-update", "--disable-sync",
       "--window-size=1400,900", "--user-data-dir=" + home, "about:blank"},
      home,
      {"HOME=" + home, "TMPDIR=" + home}};
  if (geteuid() == 0) invocation.arguments.emplace_back("--no-sandbox");  // Or it will not start.
  const auto [its_commands, commands] = high_pipe();
  const auto [answers, its_answers] = high_pipe();
  const int nowhere = ::open("/dev/null", O_WRONLY | O_CLOEXEC);
  commands_ = commands;
  answers_ = answers;
  chromium_.emplace(invocation, std::vector<ChildProcess::Redirect>{
                                    {2, nowhere}, {3, its_commands}, {4, its_answers}});
  for (const int descriptor : {nowhere, its_commands, its_answers}) close(descriptor);

  const json target = call("Target.createTarget", {{"url", "about:blank"}})["targetId"];
  session_ = call("Target.attachToTarget", {{"targetId", target}, {"flatten", true}})["sessionId"];
  for (const std::string domain : {"Page", "Runtime", "Log", "Network"}) {
    call(domain + ".enable", json::object());
  }
}

Browser::~Browser() {
  chromium_.reset();
  close(commands_);
  close(answers_);
}

json Browser::receive() {
  while (unread_.find('\0') == std::string::npos) {
    std::array<char, 1 << 16> block{};
    pollfd waiting{answers_, POLLIN, 0};
    const bool ready = poll(&waiting, 1, kPatienceMilliseconds) > 0;
    const ssize_t size = ready ? read(answers_, block.data(), block.size()) : 0;
    if (size <= 0) throw std::runtime_error("Chromium does not answer");
    unread_.append(block.data(), size);
  }
  const std::size_t end = unread_.find('\0');
  json message = json::parse(unread_.substr(0, end));
  unread_.erase(0, end + 1);

  const std::string event = message.value("method", "");
  const bool fetch = event == "Network.requestWillBeSent" &&
                     message["params"]["type"] != "Document" &&
                     message["params"]["request"]["url"] != "data:,";
  if (fetch || event == "Runtime.consoleAPICalled" || event == "Runtime.exceptionThrown" ||
      event == "Log.entryAdded" || event == "Page.javascriptDialogOpening") {
    complaints_.push_back(message.dump());
  }
  loaded_ = loaded_ || event == "Page.loadEventFired";
  return message;
}

json Browser::call(const std::string& method, const json& parameters) {
  json command{{"id", ++last_id_}, {"method", method}, {"params", parameters}};
  if (!session_.empty()) command["sessionId"] = session_;
  const std::string bytes = command.dump() + '\0';
  if (write(commands_, bytes.data(), bytes.size()) < 0)
    throw std::runtime_error("Chromium is gone");
  json answer = receive();
  while (answer.value("id", 0) != last_id_) answer = receive();
  if (answer.contains("error")) throw std::runtime_error(method + ": " + answer["error"].dump());
  return answer["result"];
}

void Browser::open(const std::filesystem::path& page) {
  evaluate("0");  // Lets the events of the last page pass.
  complaints_.clear();
  loaded_ = false;
  call("Page.navigate", {{"url", "file://" + page.string()}});
  while (!loaded_) receive();
}

json Browser::evaluate(const std::string& script) {
  json result = call("Runtime.evaluate",
                     {{"expression",
                       "new Promise(requestAnimationFrame).then(() => { const $ = (selector) => "
                       "document.querySelector(selector); return " +
                           script + "; })"},
                      {"awaitPromise", true},
                      {"returnByValue", true}});
  if (result.contains("exceptionDetails")) throw std::runtime_error(script + ": " + result.dump());
  return result["result"]["value"];
}

std::string Browser::text(const std::string& selector) {
  return evaluate("$(" + json(selector).dump() + ").textContent");
}

int Browser::count(const std::string& selector) {
  return evaluate("document.querySelectorAll(" + json(selector).dump() + ").length");
}

void Browser::click(const std::string& selector) {
  const std::string element = "$(" + json(selector).dump() + ")";
  evaluate(element + ".scrollIntoView({block: 'nearest'})");
  const json box = evaluate(element + ".getBoundingClientRect().toJSON()");
  const double x = box["x"].get<double>() + box["width"].get<double>() / 2;
  const double y = box["y"].get<double>() + box["height"].get<double>() / 2;
  for (const char* type : {"mousePressed", "mouseReleased"}) {
    call("Input.dispatchMouseEvent",
         {{"type", type}, {"x", x}, {"y", y}, {"button", "left"}, {"clickCount", 1}});
  }
}

void Browser::press(const std::string& key) {
  const std::map<std::string, int> codes{{"Tab", 9},         {"Enter", 13},     {"End", 35},
                                         {"Home", 36},       {"ArrowLeft", 37}, {"ArrowUp", 38},
                                         {"ArrowRight", 39}, {"ArrowDown", 40}};
  json event{{"type", "keyDown"}, {"key", key}};
  if (const auto code = codes.find(key); code != codes.end()) {
    event["windowsVirtualKeyCode"] = code->second;
  }
  if (key.size() == 1 || key == "Enter") event["text"] = key == "Enter" ? "\r" : key;
  call("Input.dispatchKeyEvent", event);
  event["type"] = "keyUp";
  call("Input.dispatchKeyEvent", event);
}

void Browser::type(const std::string& text) {
  evaluate("document.activeElement.select()");
  call("Input.insertText", {{"text", text}});
}

}  // namespace lcdsim::test
