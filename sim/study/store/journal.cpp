#include "sim/study/store/journal.hpp"

namespace quaysim::study {
namespace {

/// Before each entry stand its size and its checksum.
constexpr std::uint64_t head_bytes = 16;
/// A power cut loses at most this much work.
constexpr std::chrono::seconds sync_interval{10};

// Another standard library may hash otherwise, and then the runs are simply done again.
std::uint64_t checksum(std::string_view entry) {
    return std::hash<std::string_view>{}(entry);
}

}  // namespace

std::string journal_entry(const RunSlice& slice, const Parts& parts) {
    std::string entry;
    put_number(entry, slice.which);
    put_number(entry, slice.runs.first);
    put_number(entry, slice.runs.end);
    for (const std::string& part : parts) {
        put_text(entry, part);
    }
    return entry;
}

Journal::Journal(const std::string& path) : file_(std::in_place, path) {
    std::uint64_t sound_end = 0;
    std::string bytes;
    while (file_->size() - sound_end >= head_bytes) {
        file_->read(sound_end, head_bytes, bytes);
        ByteReader head(bytes);
        const std::uint64_t size = head.word();
        const std::uint64_t expected = head.word();
        if (size > file_->size() - sound_end - head_bytes) {
            break;
        }
        file_->read(sound_end + head_bytes, size, bytes);
        if (checksum(bytes) != expected) {
            break;
        }
        index(bytes, sound_end + head_bytes);
        sound_end += head_bytes + size;
    }
    file_->cut_to(sound_end);
    was_synced_ = sound_end > 0;
}

void Journal::add(std::string_view entry) {
    if (!file_) {
        index(entry, memory_.size());
        memory_ += entry;
        return;
    }
    std::string head;
    put_word(head, entry.size());
    put_word(head, checksum(entry));
    file_->append(head);
    file_->append(entry);
    index(entry, file_->size() - entry.size());
    if (std::chrono::steady_clock::now() - last_sync_ > sync_interval) {
        file_->sync();
        was_synced_ = true;
        last_sync_ = std::chrono::steady_clock::now();
    }
}

void Journal::index(std::string_view entry, std::uint64_t offset) {
    ByteReader reader(entry);
    const auto which = reader.number<std::size_t>();
    Piece piece{{reader.number<std::uint32_t>(), reader.number<std::uint32_t>()}, offset};
    for (std::size_t part = 0; part < part_count; ++part) {
        const std::string_view bytes = reader.text();
        piece.starts[part] = static_cast<std::uint32_t>(bytes.data() - entry.data());
        piece.sizes[part] = static_cast<std::uint32_t>(bytes.size());
    }
    pieces_.insert({{which, piece.runs.end}, piece});
    saved_runs_ += piece.runs.count();
}

void Journal::fetch(std::uint64_t offset, std::uint64_t count, std::string& bytes) const {
    if (file_) {
        file_->read(offset, count, bytes);
    } else {
        bytes.assign(memory_, offset, count);
    }
}

std::vector<const Journal::Piece*> Journal::pieces_within(const RunSlice& slice) const {
    std::vector<const Piece*> found;
    for (auto next = pieces_.upper_bound({slice.which, slice.runs.first});
         next != pieces_.end() && next->first.first == slice.which &&
         next->second.runs.first < slice.runs.end;
         ++next) {
        found.push_back(&next->second);
    }
    return found;
}

std::vector<RunRange> Journal::missing(const RunSlice& slice) const {
    std::vector<RunRange> gaps;
    std::uint32_t next = slice.runs.first;
    for (const Piece* piece : pieces_within(slice)) {
        if (piece->runs.first > next) {
            gaps.push_back({next, piece->runs.first});
        }
        next = piece->runs.end;
    }
    if (next < slice.runs.end) {
        gaps.push_back({next, slice.runs.end});
    }
    return gaps;
}

void Journal::read_words(const RunSlice& slice, Part part,
                         const std::function<void(std::uint64_t)>& take) const {
    if (!missing(slice).empty()) {
        throw std::logic_error("results were asked for before their runs were done");
    }
    constexpr std::uint64_t word = sizeof(std::uint64_t);
    std::string bytes;
    for (const Piece* piece : pieces_within(slice)) {
        const RunRange runs{std::max(piece->runs.first, slice.runs.first),
                            std::min(piece->runs.end, slice.runs.end)};
        fetch(piece->offset + piece->starts[static_cast<std::size_t>(part)] +
                  word * (runs.first - piece->runs.first),
              word * runs.count(), bytes);
        for (ByteReader reader(bytes); !reader.done();) {
            take(reader.word());
        }
    }
}

void Journal::read(const RunSlice& slice, Part part, const std::function<void(const Saved&)>& take) const {
    std::string bytes;
    std::uint32_t next = slice.runs.first;
    for (const Piece* piece : pieces_within(slice)) {
        if (piece->runs.first != next) {
            break;
        }
        const auto index = static_cast<std::size_t>(part);
        fetch(piece->offset + piece->starts[index], piece->sizes[index], bytes);
        take({piece->runs, bytes});
        next = piece->runs.end;
    }
    if (next != slice.runs.end) {
        throw std::logic_error("the saved runs are not those that the study asked for");
    }
}

}  // namespace quaysim::study
