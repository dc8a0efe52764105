#pragma once

#include <functional>
#include <utility>

#include "model/io/keys/value_types.hpp"

// The keys of a map in a user's file, declared once for the struct that holds their values:
//
//     Keys<Rehandles> rehandle_keys() {
//         return {key("probability", &Rehandles::probability, types::share, "Of each load.").required(),
//                 key("duration", &Rehandles::duration, types::random_time, "Of the digging.")};
//     }
//
// The reader, the list of allowed keys, the writer and the JSON Schema follow from the declaration. A key's
// default is its member's initial value. A member that the declaration lacks is a compile error.

namespace quaysim {

template <class Struct>
struct Key {
    /// `map` is the map that holds the key. The keys that are declared before it have been read.
    using Reader = std::function<void(const Value& map, Struct& target)>;
    /// Returns the value as YAML, or an empty text to leave the key out.
    using Writer = std::function<std::string(const Struct& source)>;

    schemas::Property about;
    std::function<Schema(const Struct& defaults)> schema;
    Reader read;
    Writer write;
};

/// Some keys, and the number of the struct's members that they account for. The methods refine the last key,
/// and each applies to what those before it have made.
template <class Struct, std::size_t Members>
struct KeyDeclaration {
    using Reader = typename Key<Struct>::Reader;
    using Condition = std::function<bool(const Struct&)>;

    std::vector<Key<Struct>> keys;

    KeyDeclaration& read_by(const Reader& read) {
        keys.back().read = read;
        return *this;
    }
    KeyDeclaration& written_by(const typename Key<Struct>::Writer& write) {
        keys.back().write = write;
        return *this;
    }
    /// Says in words what the default is, where the member's initial value does not.
    KeyDeclaration& default_is(const std::string& words) {
        keys.back().about.default_in_words = words;
        return *this;
    }
    /// Runs after the key is read, also if it is absent: for checks, and defaults that depend on other keys.
    KeyDeclaration& then(const Reader& next) {
        return read_by([next, read = keys.back().read](const Value& map, Struct& target) {
            read(map, target);
            next(map, target);
        });
    }
    KeyDeclaration& written_if(const Condition& applies) {
        return written_by([applies, write = keys.back().write](const Struct& source) {
            return applies(source) ? write(source) : "";
        });
    }
    KeyDeclaration& omitted_at_default() {
        const auto write = keys.back().write;
        return written_if(
            [write, usual = write(Struct{})](const Struct& now) { return write(now) != usual; });
    }
    KeyDeclaration& required_if(const Condition& applies) {
        // A name may be spelled `null`, which for other types counts as leaving the key out.
        const bool is_name = keys.back().schema(Struct{}).rules == types::Name::schema().rules;
        return default_is("").then([=, name = keys.back().about.name](const Value& map, Struct& target) {
            if (applies(target) && !(is_name && map[name].is_null())) {
                map.required(name);
            }
        });
    }
    KeyDeclaration& required() {
        keys.back().about.is_required = true;
        return keys.back().read ? required_if([](const Struct& /*target*/) { return true; }) : *this;
    }
};

/// A key that is not simply one member's value. It is read and written by `read_by` and `written_by`, or
/// else by the code that uses the map.
template <class Struct>
KeyDeclaration<Struct, 0> custom_key(std::string_view name, const Schema& schema, const std::string& help) {
    return {{{{name, {}, help}, [schema](const Struct& /*defaults*/) { return schema; }}}};
}

/// A key that is a member's value. `type` is one of value_types.hpp, or the Keys of a nested struct.
/// An optional member stays empty unless its key is given.
template <class Struct, class Member, class Type>
KeyDeclaration<Struct, 1> key(std::string_view name, Member Struct::*member, const Type& type,
                              const std::string& help) {
    const auto write = [=](const Struct& source) { return types::written(type, source.*member); };
    const auto read = [=](const Value& map, Struct& into) {
        types::read_into(type, map[name], into.*member);
    };
    const auto schema = [=](const Struct& defaults) {
        Schema own = types::schema_of(type, defaults.*member);
        // The keys of a nested map state their own defaults.
        own.usual = write(defaults).starts_with('{') ? "" : write(defaults);
        return own;
    };
    return {{{{name, {}, help}, schema, read, write}}};
}

/// Accounts for members that custom keys fill, or that no key does.
template <class Struct, class... Members>
KeyDeclaration<Struct, sizeof...(Members)> other_members(Members Struct::*... /*members*/) {
    return {};
}

struct AnyMember {
    template <class Member>
    operator Member() const;
};

/// The members of an aggregate, found as the most initialisers that it takes. A base counts as one.
template <class Struct, class... Counted>
constexpr std::size_t member_count() {
    if constexpr (requires { Struct{Counted{}..., AnyMember{}}; }) {
        return member_count<Struct, Counted..., AnyMember>();
    } else {
        return sizeof...(Counted);
    }
}

/// All keys of a struct, in the order in which they are read, listed and written. It is a value type too.
template <class Struct>
class Keys {
public:
    Keys() = default;
    /// It exists only if every member of the struct has a key or is among the other_members.
    template <std::size_t... Members, class = std::enable_if_t<(Members + ...) == member_count<Struct>()>>
    Keys(const KeyDeclaration<Struct, Members>&... groups) {
        (keys_.insert(keys_.end(), groups.keys.begin(), groups.keys.end()), ...);
        for (const Key<Struct>& each : keys_) {
            names_.push_back(each.about.name);
        }
    }

    /// These keys as the first of a struct that derives from this one.
    template <class Derived>
    KeyDeclaration<Derived, 1> inherited_by() const {
        KeyDeclaration<Derived, 1> group;
        for (const Key<Struct>& each : keys_) {
            group.keys.push_back({each.about, each.schema, each.read, each.write});
        }
        return group;
    }

    const Words& names() const { return names_; }

    bool read(const Value& value, Struct& target) const {
        if (!value.with_keys(names_)) {
            return false;
        }
        read_values(value, target);
        return true;
    }
    /// Like `read`, for a map whose keys the caller has checked.
    void read_values(const Value& map, Struct& target) const {
        for (const Key<Struct>& each : keys_) {
            if (each.read) {
                each.read(map, target);
            }
        }
    }

    /// Reads only the keys that the map has, into a struct that is complete already.
    void read_given(const Value& map, Struct& target) const {
        for (const Key<Struct>& each : keys_) {
            if (each.read && map[each.about.name]) {
                each.read(map, target);
            }
        }
    }

    YamlMap yaml_map(const Struct& source) const {
        YamlMap map;
        for (const Key<Struct>& each : keys_) {
            map.add(each.about.name, each.write ? each.write(source) : "");
        }
        return map;
    }
    std::string write(const Struct& source) const { return yaml_map(source).on_one_line(); }

    Schema schema(const Struct& defaults = {}) const {
        std::vector<schemas::Property> properties;
        for (const Key<Struct>& each : keys_) {
            properties.emplace_back(each.about).schema = each.schema(defaults);
        }
        return schemas::map_of(properties);
    }

private:
    std::vector<Key<Struct>> keys_;
    Words names_;
};

}  // namespace quaysim
