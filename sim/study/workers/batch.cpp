#include "sim/study/workers/batch.hpp"

#include "model/base/bytes.hpp"

namespace quaysim::study {

std::string encode(const Batch& batch) {
    std::string bytes;
    put_number(bytes, static_cast<std::uint64_t>(batch.engine));
    put_number(bytes, batch.slice.which);
    put_number(bytes, batch.slice.runs.first);
    put_number(bytes, batch.slice.runs.end);
    put_text(bytes, batch.rows.measure);
    put_number(bytes, batch.rows.features);
    put_number(bytes, static_cast<std::uint64_t>(batch.rows.extent));
    put_number(bytes, batch.planned);
    for (const auto& [which, scenario] : batch.scenarios) {
        put_number(bytes, which);
        put_text(bytes, scenario);
    }
    return bytes;
}

Batch decode_batch(std::string_view bytes) {
    ByteReader reader(bytes);
    Batch batch{
        reader.number<EngineKind>(),
        {reader.number<std::size_t>(), {reader.number<std::uint32_t>(), reader.number<std::uint32_t>()}},
        {std::string(reader.text()), reader.number<Features>(), reader.number<Extent>()},
        reader.number<std::size_t>()};
    while (!reader.done()) {
        const auto which = reader.number<std::size_t>();
        batch.scenarios[which] = reader.text();
    }
    return batch;
}

std::string encode(const Reply& reply) {
    std::string bytes;
    put_number(bytes, static_cast<std::uint64_t>(reply.status));
    put_number(bytes, static_cast<std::uint64_t>(reply.preparing.count()));
    put_number(bytes, static_cast<std::uint64_t>(reply.running.count()));
    put_number(bytes, reply.run);
    put_text(bytes, reply.entry);
    for (const Problem& problem : reply.problems) {
        put_text(bytes, problem.origin.file);
        put_number(bytes, static_cast<std::uint64_t>(problem.origin.line));
        put_text(bytes, problem.origin.key);
        put_text(bytes, problem.what);
        put_text(bytes, problem.remedy);
    }
    return bytes;
}

Reply decode_reply(std::string_view bytes) {
    ByteReader reader(bytes);
    const auto time = [&reader] { return std::chrono::microseconds(reader.number<std::int64_t>()); };
    const auto text = [&reader] { return std::string(reader.text()); };
    Reply reply{reader.number<Reply::Status>(), time(), time(), reader.number<std::uint32_t>()};
    reply.entry = reader.text();
    while (!reader.done()) {
        reply.problems.push_back({{text(), reader.number<int>(), text()}, text(), text()});
    }
    return reply;
}

}  // namespace quaysim::study
