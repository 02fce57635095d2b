// The kernel as Python sees it: a Backend, its Rules and its Indexes (engine/protocols.py).
#include <nanobind/stl/string.h>
#include <nanobind/stl/unique_ptr.h>
#include <nanobind/stl/vector.h>

#include "integers.hpp"
#include "objects.hpp"
#include "residues.hpp"
#include "space.hpp"
#include "walk.hpp"

namespace {

struct Backend {
    std::shared_ptr<Space> space;
    Alphabet alphabet;
    nb::object is_critical, zero, elimination_type;
    unsigned threads = 1;

    Letter letters() const { return alphabet.variables + alphabet.markers; }

    const Rule* own(nb::handle object) const {
        const Rule& rule = nb::cast<const Rule&>(object);
        if (!space->owns(rule))
            throw std::invalid_argument("the rule belongs to another computation");
        return &rule;
    }

    std::vector<const Rule*> own_all(const nb::tuple& objects) const {
        std::vector<const Rule*> rules;
        for (nb::handle object : objects) rules.push_back(own(object));
        return rules;
    }
};

std::shared_ptr<Space> make_space(nb::object ring, nb::object divides, Packing packing,
                                  Order order) {
    auto over = [&]<class Ring>(Ring arithmetic) {
        return std::make_shared<SpaceOver<Ring>>(std::move(arithmetic), packing, std::move(order));
    };
    const nb::object model = ring.attr("machine_model")(), zero = ring.attr("zero");
    const nb::object element = nb::borrow(zero.type());
    const bool is_modulus = nb::isinstance<nb::int_>(model);
    if (is_modulus && model >= nb::int_(2) && model <= nb::int_(Residues::LARGEST))
        return over(Residues(nb::cast<uint32_t>(model)));
    static const bool has_gmp =
        gmp::load(nb::str(nb::module_::import_("gmpy2.gmpy2").attr("__file__")).c_str());
    if (has_gmp && is_modulus) return over(Integers(element, Integers::from_python(model)));
    if (has_gmp && model.equal(nb::str("integers"))) return over(Integers(element));
    if (has_gmp && model.equal(nb::str("rationals"))) return over(Rationals(element));
    return over(Objects(ring, divides));
}

Backend make_backend(nb::handle setting, nb::handle criterion, nb::object elimination_type) {
    const nb::object ring = setting.attr("ring"), word_order = setting.attr("order");
    const auto name = nb::cast<std::string>(word_order.attr("name"));
    const auto side = nb::cast<std::string>(setting.attr("side"));
    const Alphabet alphabet{Letter(nb::len(nb::object(word_order.attr("alphabet")))),
                            nb::cast<Letter>(setting.attr("markers")), side == "right",
                            side == "left"};
    Order order{alphabet.variables,
                nb::cast<Letter>(setting.attr("greater_markers")),
                nb::cast<decltype(Order::weights)>(word_order.attr("weights")),
                name == "wreath",
                nb::cast<bool>(setting.attr("position_first")),
                false};
    const bool markers_tie =
        alphabet.markers == 0 || (alphabet.markers == 1 && side != "two-sided");
    order.is_packed_order = markers_tie && order.weights.empty() && !order.wreath;
    const Packing packing(alphabet.variables + alphabet.markers, name == "degrightlex");
    return {make_space(ring, criterion.attr("divides"), packing, std::move(order)), alphabet,
            criterion.attr("is_critical"), ring.attr("zero"), std::move(elimination_type)};
}

Poll python_poll(nb::handle check) {
    return Poll([check] {
        if (PyErr_CheckSignals()) throw nb::python_error();
        check();
    });
}

class BoundIndex {
public:
    BoundIndex(const Backend& backend, nb::handle rules)
        : backend_(backend),
          objects_(rules),
          index_(backend.letters(), backend.own_all(objects_)) {}

    nb::list redundant(size_t min_length) const {
        nb::list found;
        for (size_t i = 0; i < index_.rules.size(); ++i)
            if (index_.rules[i]->lead.size() >= min_length && index_.is_redundant(i))
                found.append(objects_[i]);
        return found;
    }

    nb::list critical_sites(size_t length, const std::vector<int64_t>& settled,
                            nb::handle check) const {
        nb::list sites;
        walk(length, false, settled, check,
             [&](const Letters& word, int first, int second, int offset) {
                 const nb::object other =
                     second == Index::NONE ? nb::none() : nb::object(objects_[second]);
                 sites.append(
                     nb::make_tuple(word_to_python(word), objects_[first], 0, other, offset));
                 return true;
             });
        return sites;
    }

    bool has_longer_site(size_t length, const std::vector<int64_t>& settled,
                         nb::handle check) const {
        bool found = false;
        walk(length, true, settled, check,
             [&](const Letters&, int, int, int) { return !(found = true); });
        return found;
    }

    nb::object eliminate(nb::handle given, nb::handle check) const {
        const nb::tuple tuples(given);
        Poll poll = python_poll(check);
        std::vector<Site> sites;
        for (nb::handle tuple : tuples) {
            poll.spend(16);
            sites.push_back(read_site(tuple));
        }
        Elimination result = backend_.space->eliminate(index_, sites, backend_.threads, poll);
        return backend_.elimination_type(std::move(result.rules), result.useful, result.rows,
                                         result.columns);
    }

    nb::list reduce_tails(nb::handle given, nb::handle check) const {
        const nb::tuple rules(given);
        Poll poll = python_poll(check);
        auto reduced =
            backend_.space->reduce_tails(index_, backend_.own_all(rules), backend_.threads, poll);
        nb::list result;
        for (size_t i = 0; i < reduced.size(); ++i)
            result.append(reduced[i] ? nb::cast(std::move(reduced[i])) : nb::object(rules[i]));
        return result;
    }

    nb::dict normal_form(nb::dict terms, nb::handle check) const {
        Poll poll = python_poll(check);
        return backend_.space->normal_form(index_, terms, poll);
    }

private:
    void walk(size_t length, bool beyond, const std::vector<int64_t>& settled, nb::handle check,
              Walk::Report report) const {
        if (settled.size() != index_.rules.size())
            throw std::invalid_argument("each rule needs a settled length");
        std::vector<bool> fresh;
        for (int64_t done : settled) fresh.push_back(done < (beyond ? INT32_MAX : int64_t(length)));
        Poll poll = python_poll(check);
        Walk(index_, backend_.alphabet, backend_.is_critical, backend_.zero, length, beyond, fresh,
             poll, report)
            .run();
    }

    Site read_site(nb::handle tuple) const {
        Site site;
        word_from_python(tuple[0], backend_.letters(), site.word);
        auto occurrence = [&](nb::handle object, nb::handle offset) {
            const Occurrence at{backend_.own(object), nb::cast<uint32_t>(offset)};
            const Letters& lead = at.rule->lead;
            if (at.offset + lead.size() > site.word.size() ||
                !std::equal(lead.begin(), lead.end(), site.word.begin() + at.offset))
                throw std::invalid_argument("a rule does not occur where its site says");
            return at;
        };
        site.first = occurrence(tuple[1], tuple[2]);
        if (tuple[3].is_none()) site.is_annihilator = nb::cast<int>(tuple[4]) == Site::ANNIHILATOR;
        else site.second = occurrence(tuple[3], tuple[4]);
        return site;
    }

    const Backend backend_;
    const nb::tuple objects_;  // keeps the rules alive
    const Index index_;
};

}  // namespace

NB_MODULE(_kernel, module) {
    nb::set_leak_warnings(false);  // a program may well end with bases still alive

    nb::class_<Rule>(module, "Rule")
        .def_prop_ro("lead", [](const Rule& rule) { return word_to_python(rule.lead); })
        .def_prop_ro("coefficient", [](const Rule& rule) { return rule.coefficient(0); })
        .def_ro("longest", &Rule::longest)
        .def("terms", &Rule::terms)
        .def("text", &Rule::text)
        .def("__len__", [](const Rule& rule) { return rule.size; });

    nb::class_<BoundIndex>(module, "Index")
        .def("redundant", &BoundIndex::redundant)
        .def("critical_sites", &BoundIndex::critical_sites)
        .def("has_longer_site", &BoundIndex::has_longer_site)
        .def("eliminate", &BoundIndex::eliminate)
        .def("reduce_tails", &BoundIndex::reduce_tails)
        .def("normal_form", &BoundIndex::normal_form);

    nb::class_<Backend>(module, "Backend")
        .def(nb::new_(&make_backend))
        .def("rule", [](Backend& backend, nb::dict terms) { return backend.space->rule(terms); })
        .def("index", [](const Backend& backend,
                         nb::handle rules) { return std::make_unique<BoundIndex>(backend, rules); })
        .def("with_threads", [](Backend backend, unsigned threads) {
            backend.threads = threads;
            return backend;
        });
}
