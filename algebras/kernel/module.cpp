// The kernel as Python sees it: a Backend, its Rules and its Indexes (engine/protocols.py).
#include <nanobind/stl/unique_ptr.h>
#include <nanobind/stl/vector.h>

#include "gmp.hpp"
#include "residues.hpp"
#include "rigging.hpp"
#include "space.hpp"
#include "walk.hpp"

namespace {

const Rule* own(const Space& space, nb::handle object) {
    const Rule& rule = nb::cast<const Rule&>(object);
    if (!space.owns(rule)) throw std::invalid_argument("the rule belongs to another computation");
    return &rule;
}

struct Backend {
    std::shared_ptr<Space> space;
    Alphabet alphabet;
    Packing packing;
    nb::object is_critical, zero, elimination_type;
    unsigned threads = 1;

    Letter letters() const { return alphabet.variables + alphabet.markers; }

    std::vector<const Rule*> own_all(const nb::tuple& objects) const {
        std::vector<const Rule*> rules;
        for (nb::handle object : objects) rules.push_back(own(*space, object));
        return rules;
    }
};

std::shared_ptr<Space> make_space(nb::object ring, nb::object divides, Packing packing,
                                  Order order) {
    const nb::object model = py::method(ring, "machine_model"), zero = py::attr(ring, "zero");
    const nb::object element = nb::borrow(zero.type());
    const bool is_modulus = nb::isinstance<nb::int_>(model);
    if (is_modulus && model >= nb::int_(2) && model <= nb::int_(Residues::LARGEST))
        return space_over_residues(nb::cast<uint32_t>(model), packing, order);
    if (gmp::load()) {
        if (is_modulus) return space_over_integers(element, model, packing, order);
        if (py::equal(model, py::text("integers")))
            return space_over_integers(element, py::integer(0), packing, order);
        if (py::equal(model, py::text("rationals")))
            return space_over_rationals(element, packing, order);
        if (const nb::object fractions = py::method(ring, "machine_fractions");
            !fractions.is_none())
            return space_over_functions(ring, divides, fractions, packing, order);
    }
    return space_over_objects(ring, divides, packing, order);
}

Backend make_backend(nb::handle setting, nb::handle criterion, nb::object elimination_type) {
    const nb::object ring = py::attr(setting, "ring"), word_order = py::attr(setting, "order");
    const std::string name(py::view(py::attr(word_order, "name")));
    const std::string side(py::view(py::attr(setting, "side")));
    const Alphabet alphabet{Letter(nb::len(py::attr(word_order, "alphabet"))),
                            nb::cast<Letter>(py::attr(setting, "markers")), side == "right",
                            side == "left"};
    Order order{alphabet.variables,
                nb::cast<Letter>(py::attr(setting, "greater_markers")),
                nb::cast<decltype(Order::weights)>(py::attr(word_order, "weights")),
                name == "wreath",
                nb::cast<bool>(py::attr(setting, "position_first")),
                false};
    const bool markers_tie =
        alphabet.markers == 0 || (alphabet.markers == 1 && side != "two-sided");
    order.is_packed_order = markers_tie && order.weights.empty() && !order.wreath;
    const Packing packing(alphabet.variables + alphabet.markers, name == "degrightlex");
    return {make_space(ring, py::attr(criterion, "divides"), packing, std::move(order)),
            alphabet,
            packing,
            py::attr(criterion, "is_critical"),
            py::attr(ring, "zero"),
            std::move(elimination_type)};
}

// `check` is the caller's poll, or null if the call has none.
Poll python_poll(nb::handle check = {}) {
    gmp::renew_reserve();
    return Poll([check](double seconds, size_t bytes) {
        if (!check) return;
        if (PyErr_CheckSignals()) py::raise();
        if (seconds || bytes) py::call(check, py::real(seconds), py::integer(bytes));
        else py::call(check);
    });
}

// nanobind aborts if it cannot enter a new object in its register.
void require_room_for_rules(size_t count) {
    if (count > 64 && !has_room(count * 512 + (4 << 20))) throw std::bad_alloc();
}

// A sequence of Python's sites, each made when it is asked for.
struct BoundSites {
    Sites sites;
    std::shared_ptr<Space> space;
    nb::tuple rules;  // keeps them alive

    nb::object item(int64_t position) const {
        const size_t at = position < 0 ? position + sites.size() : position;
        if (at >= sites.size()) throw nb::index_error("there is no such site");
        auto object = [](const Rule* rule) { return rule ? nb::find(rule) : nb::none(); };
        const Site& site = sites[at];
        Letters word;
        sites.packing.unpack(sites.word(at), word);
        return py::tuple(word_to_python(word), object(site.first_rule),
                         py::integer(site.first_offset), object(site.second_rule),
                         py::integer(site.second_offset));
    }

    static std::unique_ptr<BoundSites> from_python(nb::handle given, std::shared_ptr<Space> space,
                                                   Packing packing, Poll& poll) {
        auto all = std::make_unique<BoundSites>(
            BoundSites{Sites(packing), std::move(space), py::to_tuple(given)});
        Letters word;
        for (nb::handle tuple : all->rules) {
            word_from_python(tuple[0], packing.letters, word);
            poll.spend(32 + word.size());
            all->read(tuple, word);
        }
        return all;
    }

    std::unique_ptr<BoundSites> after(nb::list given) const {
        Poll poll = python_poll();
        auto all = from_python(given, space, sites.packing, poll);
        for (size_t at = 0; at < sites.size(); ++at) all->sites.add(sites.word(at), sites[at]);
        all->rules = nb::borrow<nb::tuple>(py::tuple(all->rules, rules));
        return all;
    }

    void read(nb::handle tuple, const Letters& word) {
        auto rule_at = [&](nb::handle object, int32_t offset) {
            const Rule* rule = own(*space, object);
            if (offset < 0 || offset + rule->lead.size() > word.size() ||
                !std::equal(rule->lead.begin(), rule->lead.end(), word.begin() + offset))
                throw std::invalid_argument("a rule does not occur where its site says");
            return rule;
        };
        const int32_t first = nb::cast<int32_t>(tuple[2]), second = nb::cast<int32_t>(tuple[4]);
        sites.add(word, {rule_at(tuple[1], first),
                         tuple[3].is_none() ? nullptr : rule_at(tuple[3], second), first, second});
    }
};

class BoundIndex {
public:
    BoundIndex(const Backend& backend, nb::handle rules)
        : backend_(backend), objects_(py::to_tuple(rules)), rules_(backend.own_all(objects_)) {}

    nb::list redundant(size_t min_length) const {
        const Poll poll = python_poll();
        const Index& all = index();
        nb::list found = py::list();
        for (size_t i = 0; i < rules_.size(); ++i)
            if (rules_[i]->lead.size() >= min_length && all.is_redundant(i))
                found.append(object(i));
        return found;
    }

    std::unique_ptr<BoundSites> critical_sites(size_t length, nb::handle settled,
                                               nb::handle check) const {
        auto found = std::make_unique<BoundSites>(
            BoundSites{Sites(backend_.packing), backend_.space, objects_});
        walk(length, false, settled, check,
             [&](const Letters& word, int first, int second, int offset) {
                 const Rule* other = second == Index::NONE ? nullptr : rules_[second];
                 found->sites.add(word, {rules_[first], other, 0, offset});
                 return true;
             });
        return found;
    }

    bool has_longer_site(size_t length, nb::handle settled, nb::handle check) const {
        bool found = false;
        walk(length, true, settled, check,
             [&](const Letters&, int, int, int) { return !(found = true); });
        return found;
    }

    nb::object eliminate(nb::handle given, nb::handle check, bool any_reducer,
                         int64_t rounds_left) const {
        Poll poll = python_poll(check);
        std::unique_ptr<BoundSites> listed;
        if (!nb::isinstance<BoundSites>(given))
            listed = BoundSites::from_python(given, backend_.space, backend_.packing, poll);
        const BoundSites& own = listed ? *listed : nb::cast<const BoundSites&>(given);
        if (own.space != backend_.space)
            throw std::invalid_argument("the sites belong to another computation");
        Elimination result = backend_.space->eliminate(index(), own.sites, any_reducer, rounds_left,
                                                       backend_.threads, poll);
        require_room_for_rules(result.rules.size());
        nb::list rules = py::list(), useful = py::list();
        for (auto& rule : result.rules) rules.append(nb::cast(std::move(rule)));
        for (size_t site : result.useful) useful.append(py::integer(site));
        return py::call(backend_.elimination_type, rules, useful, py::integer(result.rows),
                        py::integer(result.columns));
    }

    nb::list reduce_tails(nb::handle given, nb::handle check) const {
        const nb::tuple rules = py::to_tuple(given);
        Poll poll = python_poll(check);
        auto reduced =
            backend_.space->reduce_tails(index(), backend_.own_all(rules), backend_.threads, poll);
        require_room_for_rules(std::ranges::count_if(reduced, [](auto& rule) { return !!rule; }));
        nb::list result = py::list();
        for (size_t i = 0; i < reduced.size(); ++i)
            result.append(reduced[i] ? nb::cast(std::move(reduced[i])) : nb::object(rules[i]));
        return result;
    }

    nb::dict normal_form(nb::dict terms, nb::handle check) const {
        Poll poll = python_poll(check);
        return backend_.space->normal_form(index(), terms, poll);
    }

private:
    // Built by the first call that needs it, under that call's poll, and kept only when whole.
    const Index& index() const {
        if (!index_) {
            auto built = std::make_unique<const Index>(backend_.letters(), rules_);
            if (!index_) index_ = std::move(built);  // another thread may have been quicker
        }
        return *index_;
    }

    nb::handle object(int rule) const {
        return rule == Index::NONE ? Py_None : PyTuple_GET_ITEM(objects_.ptr(), rule);
    }

    void walk(size_t length, bool beyond, nb::handle given, nb::handle check,
              Walk::Report report) const {
        const nb::tuple settled = py::to_tuple(given);
        if (settled.size() != rules_.size())
            throw std::invalid_argument("each rule needs a settled length");
        std::vector<bool> fresh;
        for (nb::handle done : settled)
            fresh.push_back(nb::cast<int64_t>(done) < (beyond ? INT32_MAX : int64_t(length)));
        Poll poll = python_poll(check);
        Walk(index(), backend_.alphabet, backend_.is_critical, backend_.zero, length, beyond, fresh,
             poll, report)
            .run();
    }

    const Backend backend_;
    const nb::tuple objects_;  // keeps the rules alive
    const std::vector<const Rule*> rules_;
    mutable std::unique_ptr<const Index> index_;
};

}  // namespace

NB_MODULE(_kernel, module) {
    nb::set_leak_warnings(false);  // a program may well end with bases still alive

    module.def("has_gmp", &gmp::load);
    module.def("multiply_adds", [] { return rigging::multiply_adds.load(); });
    module.def("failed_proofs", [] { return rigging::failed_proofs.load(); });
    module.def(
        "rig",
        [](int method, uint32_t least_prime, int wrong_reconstructions, size_t batch) {
            if (method > 2 || least_prime > 3u << 29) throw std::invalid_argument("out of range");
            rigging::method = method;
            rigging::batch = batch;
            rigging::least_prime = least_prime;
            rigging::wrong_reconstructions = wrong_reconstructions;
        },
        nb::arg("method") = -1, nb::arg("least_prime") = 0, nb::arg("wrong_reconstructions") = 0,
        nb::arg("batch") = rigging::BATCH);

    nb::class_<Rule>(module, "Rule")
        .def_prop_ro("lead", [](const Rule& rule) { return word_to_python(rule.lead); })
        .def_prop_ro("coefficient", [](const Rule& rule) { return rule.coefficient(0); })
        .def_ro("longest", &Rule::longest)
        .def("terms", &Rule::terms)
        .def("text", &Rule::text)
        .def("__len__", [](const Rule& rule) { return rule.size; });

    nb::class_<BoundSites>(module, "Sites")
        .def("__len__", [](const BoundSites& bound) { return bound.sites.size(); })
        .def("__getitem__", &BoundSites::item)
        .def("__radd__", &BoundSites::after);

    nb::class_<BoundIndex>(module, "Index")
        .def("redundant", &BoundIndex::redundant)
        .def("critical_sites", &BoundIndex::critical_sites)
        .def("has_longer_site", &BoundIndex::has_longer_site)
        .def("eliminate", &BoundIndex::eliminate, nb::arg("sites"), nb::arg("poll"),
             nb::arg("any_reducer") = false, nb::arg("rounds_left") = INT32_MAX)
        .def("reduce_tails", &BoundIndex::reduce_tails)
        .def("normal_form", &BoundIndex::normal_form);

    nb::class_<Backend>(module, "Backend")
        .def(nb::new_(&make_backend))
        .def("rule",
             [](Backend& backend, nb::dict terms) {
                 Poll poll = python_poll();
                 return backend.space->rule(terms, poll);
             })
        .def("index", [](const Backend& backend,
                         nb::handle rules) { return std::make_unique<BoundIndex>(backend, rules); })
        .def("with_threads", [](Backend backend, unsigned threads) {
            backend.threads = threads;
            return backend;
        });
}
