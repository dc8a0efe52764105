#pragma once

#include <map>

#include "model/io/job_list/job_list.hpp"
#include "model/terminal/layout_generator.hpp"

namespace quaysim {

/// The names that a table uses for things of one sort. Those that differ only in letter case and spacing are
/// one.
class UsedNames {
public:
    /// Its number, in the order of first use.
    std::size_t add(const std::string& name);
    /// As they were first typed.
    const std::vector<std::string>& list() const { return names_; }
    /// The numbers in the order in which people count: QC2 before QC10.
    std::vector<std::size_t> natural_order() const;
    std::vector<std::string> sorted() const;

private:
    std::map<std::string, std::size_t> numbers_;
    std::vector<std::string> names_;
};

struct NamedStations {
    StationNames names;
    /// Only doubts about the code page of the names. Reading the jobs reports all else.
    Findings findings;
};
NamedStations station_names_in(std::string_view bytes, const std::string& file, const JobListFormat& format);

}  // namespace quaysim
