// A polynomial in the kernel's form: all of it that does not depend on the ring.
#pragma once

#include <atomic>
#include <stdexcept>
#include <string>

#include "python.hpp"  // Python's header must come first
#include "words.hpp"

// Python holds letter i as the character with code i.
inline nb::object word_to_python(const Letters& word) {
    return py::object(
        [&] { return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, word.data(), word.size()); });
}

inline void word_from_python(nb::handle text, Letter letters, Letters& word) {
    if (!PyUnicode_Check(text.ptr())) throw nb::type_error("a word must be a str");
    word.resize(PyUnicode_GET_LENGTH(text.ptr()));
    for (size_t i = 0; i < word.size(); ++i)
        if ((word[i] = PyUnicode_READ_CHAR(text.ptr(), i)) >= letters)
            throw std::invalid_argument("a word has a letter outside the alphabet");
}

struct Rule {
    virtual ~Rule() = default;

    Letters lead;
    size_t size = 0, longest = 0, stride = 0;
    Table<Limb> words;  // descending, `stride` limbs each
    bool leads_with_unit = false, leads_with_zero_divisor = false;
    bool is_renaming = false;                    // one word minus another
    mutable std::atomic<uint32_t> position = 0;  // in the latest index that has it

    Packed word(size_t term) const { return trimmed(&words[term * stride], stride); }

    // Whether this rule's leading coefficient divides that of the other.
    virtual bool divides(const Rule& other) const = 0;
    virtual nb::object coefficient(size_t term) const = 0;
    virtual nb::object content() const = 0;
    virtual nb::dict terms() const = 0;
    virtual nb::object text(nb::handle names) const = 0;
};

// A rule, and where its leading word lies in some word.
struct Occurrence {
    const Rule* rule = nullptr;
    uint32_t offset = 0;
    bool operator==(const Occurrence&) const = default;
};
