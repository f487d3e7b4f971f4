#include "harness/supervisor/protocol.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iterator>
#include <sstream>

#include "results/io/json.hpp"

namespace lightcts::harness {
namespace {

std::vector<std::string> words_of_next_line(std::istream& lines) {
  std::string line;
  std::getline(lines, line);
  std::istringstream words(line);
  return {std::istream_iterator<std::string>(words), {}};
}

}  // namespace

// A line for each member. No name has a space in it.
std::string encode(const Request& request) {
  std::string deaths;
  for (const Death& death : request.prior.deaths) {
    deaths += fmt::format("{} {:d} {} ", death.experiment, death.is_hang, death.actions_begun);
  }
  return fmt::format("{}\n{}\n{}\n{}\n{}\n{}", fmt::join(request.names, " "),
                     request.needs_new_context ? "new" : "",
                     fmt::join(request.prior.known_deaths, " "),
                     fmt::join(request.prior.history, " "), deaths,
                     request.judged ? results::to_json_line(*request.judged) : "");
}

Request decode_request(const std::string& text) {
  std::istringstream lines(text);
  Request request;
  request.names = words_of_next_line(lines);
  request.needs_new_context = !words_of_next_line(lines).empty();
  request.prior.known_deaths = words_of_next_line(lines);
  request.prior.history = words_of_next_line(lines);
  const std::vector<std::string> numbers = words_of_next_line(lines);
  for (std::size_t i = 0; i + 2 < numbers.size(); i += 3) {
    request.prior.deaths.push_back(
        {std::stoull(numbers[i]), numbers[i + 1] == "1", std::stoul(numbers[i + 2])});
  }
  if (std::string json; std::getline(lines, json)) request.judged = results::case_from_json(json);
  return request;
}

}  // namespace lightcts::harness
