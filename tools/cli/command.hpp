#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace quaysim {

/// One command or subcommand of the program, with its options. It keeps CLI11 out of the other files.
/// Every target must outlive the parsing: take it from `keep`. A bad value throws InputError.
class Command {
public:
    /// The whole program.
    Command(const std::string& name, const std::string& description, const std::string& version);

    Command subcommand(const std::string& name, const std::string& description);
    /// Text below the options in `--help`, such as examples.
    void footer(const std::string& text);
    /// What the command does, once the whole line has been read. Failures are exceptions.
    void on_run(std::function<void()> action);

    /// A new value that lives as long as the program's command.
    template <class Options>
    Options& keep() {
        auto options = std::make_shared<Options>();
        hold(options);
        return *options;
    }

    /// How an option reads in `--help`: {"--runs", "N", "How many runs"}. A name without dashes is
    /// positional.
    struct Label {
        std::string name;
        std::string value;
        std::string help;
        bool required = false;
    };

    void option(const Label& label, std::function<void(const std::string&)> take);
    void text(const Label& label, std::string& target);
    /// May be given many times, with one value each time.
    void texts(const Label& label, std::vector<std::string>& target);
    void choice(const Label& label, std::string& target, const std::vector<std::string>& choices);
    void flag(const std::string& name, const std::string& help, bool& target);

    /// `target` is an integer or an optional one.
    template <class Target>
    void whole_number(const Label& label, Target& target, std::uint64_t min, std::uint64_t max) {
        option(label, [&target, name = label.name, min, max](const std::string& given) {
            assign(target, parse_whole_number(name, given, min, max));
        });
    }

    /// `target` is a double or an optional one.
    template <class Target>
    void number(const Label& label, Target& target, double min, double max) {
        option(label, [&target, name = label.name, min, max](const std::string& given) {
            target = parse_number(name, given, min, max);
        });
    }

    /// Reads the arguments, without the program's name, and runs the command that they name.
    void run(const std::vector<std::string>& arguments);
    /// As they were given to `run`.
    const std::vector<std::string>& arguments() const;

    static std::uint64_t parse_whole_number(const std::string& name, const std::string& given,
                                            std::uint64_t min, std::uint64_t max);
    static double parse_number(const std::string& name, const std::string& given, double min, double max);

private:
    struct Program;
    struct Parser;
    Command(Program* program, Parser* parser) : program_(program), parser_(parser) {}
    void hold(std::shared_ptr<void> value);

    template <class Integer>
    static void assign(Integer& target, std::uint64_t value) {
        target = static_cast<Integer>(value);
    }
    template <class Integer>
    static void assign(std::optional<Integer>& target, std::uint64_t value) {
        target = static_cast<Integer>(value);
    }

    /// Only the program's own command has it, so that an action may keep a copy of its subcommand.
    std::shared_ptr<Program> owned_;
    Program* program_;
    Parser* parser_;
};

}  // namespace quaysim
