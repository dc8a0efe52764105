#include "sim/study/runs/task.hpp"

#include "model/base/bytes.hpp"

namespace quaysim::study {

std::string encode(const Task& task) {
    std::string bytes;
    put_number(bytes, static_cast<std::uint64_t>(task.engine));
    put_number(bytes, task.stretch.which);
    put_number(bytes, task.stretch.runs.first);
    put_number(bytes, task.stretch.runs.end);
    put_number(bytes, static_cast<std::uint64_t>(task.format.measured));
    put_number(bytes, static_cast<std::uint64_t>(task.format.details));
    put_number(bytes, task.format.features);
    put_text(bytes, task.format.label);
    put_number(bytes, task.planned);
    put_number(bytes, task.scenarios.size());
    for (const auto& [which, scenario] : task.scenarios) {
        put_number(bytes, which);
        put_text(bytes, scenario);
    }
    for (const QuayCraneId crane : task.format.quay_cranes) {
        put_number(bytes, crane.index());
    }
    return bytes;
}

Task decode_task(std::string_view bytes) {
    ByteReader reader(bytes);
    Task task{
        reader.number<EngineKind>(),
        {reader.number<std::size_t>(), {reader.number<std::uint32_t>(), reader.number<std::uint32_t>()}},
        {reader.number<bool>(), reader.number<bool>(), reader.number<Features>(), std::string(reader.text())},
        reader.number<std::size_t>()};
    for (auto left = reader.number(); left > 0; --left) {
        const auto which = reader.number<std::size_t>();
        task.scenarios[which] = reader.text();
    }
    while (!reader.done()) {
        task.format.quay_cranes.emplace_back(reader.number());
    }
    return task;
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
