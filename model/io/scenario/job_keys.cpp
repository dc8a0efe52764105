#include "model/io/document/names.hpp"
#include "model/io/job_list/job_list.hpp"
#include "model/io/job_list/station_names.hpp"
#include "model/io/scenario/sections.hpp"
#include "model/io/text/encoding.hpp"
#include "model/io/text/limits.hpp"
#include "model/io/text/problem_log.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

/// The value type of a job's kind, which takes the words that job lists use.
struct KindWord {
    static bool read(const Value& value, JobKind& target) {
        const auto word = value.text();
        const auto kind = word ? job_kind(*word) : std::nullopt;
        if (word && !kind) {
            value.error("unknown kind " + in_quotes(*word), suggest(*word, Words{"discharge", "load"}));
        }
        target = kind.value_or(target);
        return kind.has_value();
    }
    static std::string write(JobKind kind) { return kind == JobKind::load ? "load" : "discharge"; }
    static Schema schema() { return {R"("type": "string", "examples": ["discharge", "load"])"}; }
};

KeyDeclaration<Job, 0> job_crane_key(const Layout* layout) {
    const auto cranes =
        layout == nullptr ? nullptr : std::make_shared<Names>("quay crane", layout->quay_cranes);
    return custom_key<Job>("quay_crane", schemas::defined("id"),
                           "The crane that handles it. A vessel's job needs none.")
        .read_by([cranes](const Value& map, Job& job) {
            const auto id = map["quay_crane"].name();
            if (const auto index = cranes ? cranes->resolve(id, map["quay_crane"]) : std::nullopt) {
                job.quay_crane = QuayCraneId{*index};
            }
        })
        .written_by([layout](const Job& job) {
            return job.quay_crane.valid() ? yaml(layout->quay_cranes[job.quay_crane].id) : "";
        })
        .required_if([](const Job& job) { return !job.vessel.valid(); });
}

KeyDeclaration<Job, 0> job_block_key(const Layout* layout) {
    const auto names =
        layout == nullptr ? nullptr : std::make_shared<Names>("yard block", layout->yard_blocks);
    return custom_key<Job>("yard_block", schemas::defined("ids"), "A discharge may name several, or none.")
        .read_by([names](const Value& map, Job& job) {
            std::vector<YardBlockId> blocks;
            for (const Value block :
                 names ? map["yard_block"].items(limits::stations) : std::vector<Value>{}) {
                if (const auto index = names->resolve(block.name(), block)) {
                    blocks.emplace_back(*index);
                }
            }
            set_blocks(job, blocks);
        })
        .written_by([layout](const Job& job) {
            if (job.yard_block.valid() && !job.has_choice) {
                return yaml(layout->yard_blocks[job.yard_block].id);
            }
            return job.allowed_blocks.empty() ? "" : yaml_ids(job.allowed_blocks, layout->yard_blocks);
        });
}

/// The value type of a box's size.
struct SizeWord {
    static bool read(const Value& value, BoxSize& target) {
        const auto word = value.text();
        const auto size = word ? box_size(*word) : std::nullopt;
        if (word && !size) {
            value.error("unknown size " + in_quotes(*word), "Use 20 or 40");
        }
        target = size.value_or(target);
        return size.has_value();
    }
    static std::string write(BoxSize size) { return size == BoxSize::twenty_foot ? "20" : "40"; }
    static Schema schema() { return {R"("type": ["integer", "string"], "examples": [20, 40])"}; }
};

/// Reading adds to `named`, and writing looks in `vessels`.
KeyDeclaration<Job, 0> job_vessel_key(NamedVessels* named, const Vessels* vessels) {
    return custom_key<Job>("vessel", schemas::defined("id"), "The call that it belongs to.")
        .read_by([named](const Value& map, Job& job) {
            if (const auto name = map["vessel"] ? map["vessel"].name() : std::nullopt) {
                job.vessel = named->id_of(*name, job.line);
            }
        })
        .written_by(
            [vessels](const Job& job) { return job.vessel.valid() ? yaml((*vessels)[job.vessel].id) : ""; });
}

Keys<Job> job_keys(const Layout* layout, NamedVessels* named, const Vessels* vessels) {
    return {
        key("id", &Job::id, types::Name{}, "Unique among the jobs.").default_is("J1, J2 and so on"),
        key("kind", &Job::kind, KindWord{}, "Discharge or load, or a usual word for either.").required(),
        job_vessel_key(named, vessels),
        job_crane_key(layout),
        job_block_key(layout),
        key("bay", &Job::bay, types::Count{1, limits::bays}, "In its block.").default_is("drawn in each run"),
        key("release", &Job::release, types::time, "The earliest start of its first handover.")
            .omitted_at_default(),
        key("hatch", &Job::hatch, types::Count{1, limits::hatches}, "Of its vessel."),
        key("size", &Job::size, SizeWord{}, "In feet. Two boxes of 20 can go in one lift.")
            .omitted_at_default(),
        key("container", &Job::container, types::Name{},
            "A load takes the box of an earlier discharge with this number.")
            .omitted_at_default(),
        other_members(&Job::quay_crane, &Job::yard_block, &Job::allowed_blocks, &Job::line, &Job::has_choice,
                      &Job::boxes, &Job::vessel, &Job::brought_by)};
}

Keys<JobRecipe> job_recipe_keys() {
    return {key("count", &JobRecipe::count, types::Count{1, limits::jobs}, "The number of jobs.").required(),
            key("discharge_share", &JobRecipe::discharge_share, types::share, "The other jobs are loads."),
            key("seed", &JobRecipe::seed, types::seed, "Of the jobs alone."),
            key("batch", &JobRecipe::batch, types::Count{1, limits::jobs},
                "A crane's jobs come in batches of this many of one kind."),
            key("nearest_blocks", &JobRecipe::nearest_blocks, types::Count{1, limits::stations},
                "Each crane uses only this many blocks, the nearest.")};
}

/// `jobs` as a map.
struct JobSource : JobListFormat {};

Keys<JobSource> job_source_keys() {
    return {custom_key<JobSource>("file", schemas::of_type("string"), "A job list: CSV, TSV or .xlsx."),
            custom_key<JobSource>("generate", job_recipe_keys().schema(), "The same jobs in every run."),
            job_list_keys().inherited_by<JobSource>()};
}

/// The jobs' vessels are those of the sailing schedule, or without one, those that they name.
Findings adopt_jobs(JobList list, Scenario& scenario) {
    scenario.jobs = std::move(list.rows);
    SailingSchedule& sailings = scenario.sailings;
    if (!sailings.is_given) {
        sailings.vessels = std::move(list.vessels);
        sailings.file = scenario.jobs_file;
        return list.findings;
    }
    const LooseNames scheduled("vessel", sailings.vessels);
    IdVector<VesselId, VesselId> in_schedule;
    for (const Vessel& vessel : list.vessels) {
        const auto index = scheduled.find(vessel.id);
        in_schedule.add(index ? VesselId{*index} : VesselId{});
        if (!index && list.findings.errors.size() < limits::reported_problems) {
            list.findings.errors.push_back(scheduled.unknown(vessel.id));
            list.findings.errors.back().origin = {scenario.jobs_file, vessel.line, "vessel"};
        }
    }
    for (Job& job : scenario.jobs) {
        job.vessel = job.vessel.valid() ? in_schedule[job.vessel] : VesselId{};
    }
    return list.findings;
}

JobList read_listed_jobs(const Value& list, const Layout* layout) {
    const std::size_t errors_before = list.error_count();
    const std::vector<Value> items = list.items(limits::jobs);
    if (items.empty() && list.error_count() == errors_before) {
        list.error("there are no jobs", "List at least one");
    }
    Jobs jobs;
    jobs.reserve(items.size());
    NamedVessels vessels;
    const Keys<Job> keys = job_keys(layout, &vessels, nullptr);
    Names ids("job");
    for (const Value item : items) {
        const std::size_t errors_before_job = item.error_count();
        Job job{.id = "J" + std::to_string(jobs.size() + 1), .line = item.line()};
        const bool is_map = keys.read(item, job);
        ids.define(job.id, item["id"] ? item["id"] : item);
        const bool is_sound = is_map && layout != nullptr && item.error_count() == errors_before_job;
        if (const auto fault = is_sound ? fault_in_job(job, *layout) : std::nullopt) {
            (item[fault->origin.key] ? item[fault->origin.key] : item).error(fault->what, fault->remedy);
        }
        jobs.add(std::move(job));
    }
    return {std::move(jobs), {}, vessels.list()};
}

Jobs read_generated_jobs(const Value& value, const Layout* layout) {
    const std::size_t errors_before = value.error_count();
    JobRecipe recipe;
    job_recipe_keys().read(value, recipe);
    if (layout == nullptr || value.error_count() > errors_before) {
        return {};
    }
    Jobs jobs = generate_jobs(recipe, *layout);
    for (Job& job : jobs) {
        job.line = value.line();
    }
    return jobs;
}

Findings read_job_file(const Value& map, const Layout* layout, Scenario& scenario) {
    const std::size_t errors_before = map.error_count();
    JobListFormat format;
    job_list_keys().read_values(map, format);
    const auto path = (map.is_map() ? map["file"] : map).path();
    if (!path || layout == nullptr || map.error_count() > errors_before) {
        return {};
    }
    scenario.jobs_file = path->string();
    format.schedule_start = scenario.sailings.start;
    try {
        return adopt_jobs(within_memory(scenario.jobs_file,
                                        [&] {
                                            const std::string bytes = read_bytes(
                                                *path, (map.is_map() ? map["file"] : map).origin());
                                            return read_job_list(bytes, scenario.jobs_file, format, *layout);
                                        }),
                          scenario);
    } catch (const InputError& refusal) {
        return {refusal.problems()};
    }
}

}  // namespace

Findings read_jobs(const Value& value, const Layout* layout, Scenario& scenario) {
    scenario.jobs_file = scenario.file;
    if (value.is_list()) {
        JobList list = read_listed_jobs(value, layout);
        return layout == nullptr ? Findings{} : adopt_jobs(std::move(list), scenario);
    }
    if (value.is_scalar() && !parse_number(*value.text())) {
        return read_job_file(value, layout, scenario);
    }
    if (value["generate"] && !value["file"]) {
        scenario.jobs = read_generated_jobs(value.with_keys({"generate"})["generate"], layout);
    } else if (value) {
        if (value.is_map()) {
            value.with_keys(job_source_keys().names());
        }
        if (value["file"] && !value["generate"]) {
            return read_job_file(value, layout, scenario);
        }
        value.error("the jobs must come from exactly one place",
                    "Give a list of jobs, {file: jobs.csv} or {generate: {count: 20}}");
    }
    return {};
}

StationNames stations_of_jobs(const Value& value) {
    if (value.is_list()) {
        UsedNames cranes;
        UsedNames blocks;
        for (const Value job : value.items(limits::jobs)) {
            for (const auto& [key, used] : {std::pair{"quay_crane", &cranes}, {"yard_block", &blocks}}) {
                for (const Value station : job[key].items(limits::stations)) {
                    if (const auto name = station.name()) {
                        used->add(*name);
                    }
                }
            }
        }
        return {cranes.sorted(), blocks.sorted()};
    }
    JobListFormat format;
    job_list_keys().read_values(value, format);
    try {
        const auto path = (value.is_map() ? value["file"] : value).path();
        const auto [names, findings] =
            path ? station_names_in(read_bytes(*path), path->string(), format) : NamedStations{};
        value.report(findings);
        return names;
    } catch (const InputError&) {
        return {};
    }
}

std::string jobs_yaml(const Scenario& scenario) {
    return types::List<Keys<Job>>{job_keys(&scenario.layout, nullptr, &scenario.vessels())}.write(
        scenario.listed_jobs ? *scenario.listed_jobs : scenario.jobs);
}

Schema jobs_schema() {
    return schemas::any_of({schemas::list_of(job_keys(nullptr, nullptr, nullptr).schema()),
                            schemas::of_type("string"),
                            schemas::with_either(job_source_keys().schema(), "file", "generate")});
}

}  // namespace quaysim
