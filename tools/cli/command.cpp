#include "tools/cli/command.hpp"

#include <fmt/ranges.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <charconv>
#include <deque>

#include "model/base/problem.hpp"

namespace quaysim {
namespace {

template <class Number>
bool read_all_of(const std::string& given, Number& value) {
    const char* end = given.data() + given.size();
    const auto [stop, error] = std::from_chars(given.data(), end, value);
    return error == std::errc{} && stop == end;
}

/// "quaysim layout draw", for as far as the line could be read.
std::string command_so_far(const CLI::App& app) {
    const std::vector<CLI::App*> chosen = app.get_subcommands();
    return app.get_name() + (chosen.empty() ? "" : " " + command_so_far(*chosen.front()));
}

}  // namespace

struct Command::Parser {
    CLI::App* app;
    std::function<void()> action;
    std::vector<std::pair<CLI::Option*, std::function<void(const std::string&)>>> options;

    CLI::Option* add(const Label& label, std::function<void(const std::string&)> take) {
        CLI::Option* option = app->add_option(label.name, CLI::callback_t{}, label.help);
        option->type_name(label.value)->required(label.required)->allow_extra_args(false);
        options.emplace_back(option, std::move(take));
        return option;
    }
};

struct Command::Program {
    CLI::App app;
    std::deque<Parser> parsers;
    std::vector<std::shared_ptr<void>> kept;
    std::vector<std::string> arguments;

    const Parser& chosen() const {
        // Subcommands come after their parents, so the last one that was named is the innermost.
        return *std::find_if(parsers.rbegin(), parsers.rend() - 1,
                             [](const Parser& parser) { return parser.app->parsed(); });
    }
};

Command::Command(const std::string& name, const std::string& description, const std::string& version)
    : owned_(std::make_shared<Program>()),
      program_(owned_.get()),
      parser_(&program_->parsers.emplace_back(Parser{&program_->app})) {
    program_->app.name(name)->description(description);
    program_->app.set_help_flag("-h,--help", "Print this help");
    program_->app.set_version_flag("--version", name + " " + version, "Print the version");
    program_->app.require_subcommand(0, 1);
}

Command Command::subcommand(const std::string& name, const std::string& description) {
    CLI::App* app = parser_->app->add_subcommand(name, description);
    app->footer("");
    return {program_, &program_->parsers.emplace_back(Parser{app})};
}

void Command::footer(const std::string& text) {
    parser_->app->footer(text);
}

void Command::on_run(std::function<void()> action) {
    parser_->action = std::move(action);
}

void Command::hold(std::shared_ptr<void> value) {
    program_->kept.push_back(std::move(value));
}

void Command::option(const Label& label, std::function<void(const std::string&)> take) {
    // The last one counts, so that a printed command can be changed by adding to its end.
    parser_->add(label, std::move(take))->take_all();
}

void Command::text(const Label& label, std::string& target) {
    option(label, [&target](const std::string& given) { target = given; });
}

void Command::texts(const Label& label, std::vector<std::string>& target) {
    option(label, [&target](const std::string& given) { target.push_back(given); });
}

void Command::choice(const Label& label, std::string& target, const std::vector<std::string>& choices) {
    const std::string all = fmt::format("{}", fmt::join(choices, ", "));
    Label listed = label;
    listed.help += ": " + all + (target.empty() ? "" : " (default " + target + ")");
    option(listed, [&target, name = label.name, choices, all](const std::string& given) {
        if (std::find(choices.begin(), choices.end(), given) == choices.end()) {
            throw InputError(Problem{{"", 0, name}, "'" + given + "' is not a choice", "Use one of " + all});
        }
        target = given;
    });
}

void Command::flag(const std::string& name, const std::string& help, bool& target) {
    parser_->app->add_flag_callback(
        name, [&target] { target = true; }, help);
}

void Command::run(const std::vector<std::string>& arguments) {
    program_->arguments = arguments;
    CLI::App& app = program_->app;
    try {
        app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
    } catch (const CLI::Success& request) {
        app.exit(request);
        return;
    } catch (const CLI::ParseError& error) {
        throw InputError(Problem{{}, error.what(), "See '" + command_so_far(app) + " --help'"});
    }
    const Parser& parser = program_->chosen();
    if (!parser.action) {
        fmt::print(stderr, "{}\n", app.help());
        throw InputError(Problem{{}, "'" + command_so_far(app) + "' needs one of the subcommands above"});
    }
    for (const auto& [option, take] : parser.options) {
        std::for_each(option->results().begin(), option->results().end(), take);
    }
    parser.action();
}

const std::vector<std::string>& Command::arguments() const {
    return program_->arguments;
}

std::uint64_t Command::parse_whole_number(const std::string& name, const std::string& given,
                                          std::uint64_t min, std::uint64_t max) {
    std::uint64_t value = 0;
    if (!read_all_of(given, value) || value < min || value > max) {
        throw InputError(Problem{{"", 0, name},
                                 "'" + given + "' cannot be used",
                                 fmt::format("Give a whole number from {} to {}", min, max)});
    }
    return value;
}

double Command::parse_number(const std::string& name, const std::string& given, double min, double max) {
    double value = 0;
    if (read_all_of(given, value) && value >= min && value <= max) {
        return value;
    }
    throw InputError(Problem{{"", 0, name},
                             "'" + given + "' cannot be used",
                             fmt::format("Give a number from {} to {}", min, max)});
}

}  // namespace quaysim
