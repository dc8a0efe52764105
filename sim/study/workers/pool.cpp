#include "sim/study/workers/pool.hpp"

#include <fmt/format.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <utility>

#include "model/base/bytes.hpp"
#include "model/base/platform.hpp"
#include "sim/study/store/file.hpp"
#include "sim/study/workers/signals.hpp"

namespace quaysim::study {
namespace {

class OwnProcess : public Pool {
public:
    explicit OwnProcess(Worker& worker) : worker_(worker) {}

    std::size_t size() const override { return 1; }
    void send(std::size_t /*worker*/, Batch batch) override { batch_ = std::move(batch); }
    std::optional<Delivery> receive(std::chrono::microseconds /*patience*/) override {
        return Delivery{0, worker_.work(batch_)};
    }

private:
    Worker& worker_;
    Batch batch_;
};

// The four functions below give false or an empty text if the other process has gone.

bool send_bytes(int socket, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t sent = ::send(socket, bytes.data(), bytes.size(), MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) {
            return false;
        }
        bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(sent, 0)));
    }
    return true;
}

std::string receive_bytes(int socket, std::size_t count) {
    std::string bytes(count, '\0');
    for (std::size_t done = 0; done < count;) {
        const ssize_t got = ::recv(socket, &bytes[done], count - done, MSG_WAITALL);
        if (got == 0 || (got < 0 && errno != EINTR)) {
            return {};
        }
        done += static_cast<std::size_t>(std::max<ssize_t>(got, 0));
    }
    return bytes;
}

bool send_message(int socket, std::string_view message) {
    std::string size;
    put_word(size, message.size());
    return send_bytes(socket, size) && send_bytes(socket, message);
}

std::string receive_message(int socket) {
    const std::string size = receive_bytes(socket, sizeof(std::uint64_t));
    return size.empty() ? size : receive_bytes(socket, ByteReader(size).word());
}

// A forked worker's loop. It never returns or throws, as the stack above it is the parent's.
[[noreturn]] void serve_parent(Worker& worker, int socket, pid_t parent) noexcept {
    platform::die_with_parent();
    while (::getppid() == parent) {
        const std::string batch = receive_message(socket);
        if (batch.empty() || !send_message(socket, worker.work(decode_batch(batch)))) {
            break;
        }
    }
    ::_exit(0);
}

class ForkedWorkers : public Pool {
public:
    ForkedWorkers(Worker& worker, std::size_t count) {
        while (processes_.size() < count && start(worker)) {
        }
        if (processes_.empty()) {
            throw StudyStopped(fmt::format("cannot start a worker: {}.", std::strerror(errno)));
        }
    }
    ForkedWorkers(const ForkedWorkers&) = delete;
    ForkedWorkers& operator=(const ForkedWorkers&) = delete;

    ~ForkedWorkers() override {
        for (std::size_t worker = 0; worker < processes_.size(); ++worker) {
            end(worker);
        }
    }

    std::size_t size() const override { return processes_.size(); }

    // If sending fails, `receive` finds the worker dead.
    void send(std::size_t worker, Batch batch) override { send_message(sockets_[worker].fd, encode(batch)); }

    std::optional<Delivery> receive(std::chrono::microseconds patience) override {
        if (!platform::poll_for(sockets_, patience)) {
            return std::nullopt;
        }
        // Taking turns keeps a quick worker from starving the others.
        do {
            turn_ = (turn_ + 1) % sockets_.size();
        } while (sockets_[turn_].revents == 0);
        Delivery delivery{turn_, receive_message(sockets_[turn_].fd)};
        if (delivery.bytes.empty()) {
            delivery.signal = end(turn_);
        }
        return delivery;
    }

private:
    bool start(Worker& worker) {
        std::array<int, 2> ends{};
        if (::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
            return false;
        }
        const pid_t parent = ::getpid();
        const pid_t process = fork_child();
        if (process == 0) {
            ::close(ends[0]);
            serve_parent(worker, ends[1], parent);
        }
        ::close(ends[1]);
        if (process < 0) {
            ::close(ends[0]);
            return false;
        }
        processes_.push_back(process);
        sockets_.push_back({ends[0], POLLIN, 0});
        return true;
    }

    int end(std::size_t worker) {
        if (sockets_[worker].fd < 0) {
            return 0;
        }
        const int signal = end_child(processes_[worker]);
        ::close(std::exchange(sockets_[worker].fd, -1));
        return signal;
    }

    std::vector<pid_t> processes_;
    std::vector<pollfd> sockets_;
    std::size_t turn_ = 0;
};

}  // namespace

std::unique_ptr<Pool> work_in_process(Worker& worker) {
    return std::make_unique<OwnProcess>(worker);
}

std::unique_ptr<Pool> fork_workers(Worker& worker, std::size_t count) {
    return std::make_unique<ForkedWorkers>(worker, count);
}

std::size_t usable_cores() {
    const double quota = std::ceil(platform::cpu_quota().value_or(most_workers));
    return std::min({platform::allowed_cores(), static_cast<std::size_t>(quota), most_workers});
}

}  // namespace quaysim::study
