#pragma once

#include <map>

#include "model/io/document/names.hpp"
#include "model/io/import/import.hpp"

namespace quaysim {

/// What another program's file holds, before its stations have roles.
class Plant {
public:
    /// Nodes, edges and such parking as the file marks. Edge ids may be empty or repeated.
    Layout layout;
    Names node_ids{"node"};
    std::vector<ForeignStation> stops;
    IdVector<NodeId, Metres> heights;
    /// Edges that are this far apart in height are on different levels.
    static constexpr Metres headroom{2};

    /// Notes what could not be carried over as it was. Notes of one kind make one warning.
    void note(const std::string& what, const std::string& remedy, std::string_view example, int line);
    std::vector<Problem> warnings() const;

    /// Leaves out, with a note, an edge that ends where it starts.
    void add_edge(Edge edge);

private:
    struct Note {
        Problem problem;
        std::vector<std::string> examples;
        std::string last_example;
        std::size_t count = 0;
    };
    std::map<std::string, Note> notes_;
};

/// The readers of the two formats. They throw an InputError.
void read_lif(std::string_view bytes, const ImportOptions& options, Plant& plant);
void read_opentcs(std::string_view text, const ImportOptions& options, Plant& plant);

}  // namespace quaysim
