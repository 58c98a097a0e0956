#include "minizinc/check/scopes.hpp"

#include <algorithm>

namespace rewrite::minizinc {

Body Scopes::in_new_frame(Frame frame, const std::function<Typed()>& make) {
  const Enter enter(*this, frame);
  Typed value = make();
  return {std::move(value), frame.size, std::move(frame.uses)};
}

std::uint32_t Scopes::declare(const std::string& name, const Type& type) {
  frame_->locals.push_back({name, type, frame_->size});
  return frame_->size++;
}

const Frame::Local* Scopes::find(const std::string& name) const {
  const auto local =
      std::ranges::find(frame_->locals.rbegin(), frame_->locals.rend(), name, &Frame::Local::name);
  return local == frame_->locals.rend() ? nullptr : &*local;
}

Typed Scopes::seeing_only(size_t visible, const std::function<Typed()>& make) {
  const auto first = frame_->locals.begin();
  const Override hide(frame_->locals, std::vector(first, first + static_cast<std::ptrdiff_t>(visible)));
  return make();
}

Typed Scopes::with(Typed value, const std::function<Typed(const Typed&)>& make) {
  if (value.kind <= Typed::Kind::global) return make(value);
  const std::uint32_t slot = new_slot();
  Typed result = make(slot_reference(slot, value.type, value.at));
  const Type type = result.type;
  const Location at = result.at;
  return {Typed::Kind::bind, type, at, parts_of(std::move(value), std::move(result)), {}, slot};
}

Typed Scopes::global(std::uint32_t index, const Type& type, Location at) {
  frame_->uses.globals.insert(index);
  return {Typed::Kind::global, frame_->is_output ? type.par() : type, at, {}, {}, index};
}

std::vector<Typed> Scopes::key() const {
  std::vector<Typed> parts;
  parts.reserve(frame_->key.size());
  for (const std::uint32_t slot : frame_->key) parts.push_back(slot_reference(slot, {}));
  return parts;
}

std::vector<Typed> Scopes::unique_key() {
  std::vector<Typed> parts = key();
  parts.insert(parts.begin(), integer_constant(places_++));
  return parts;
}

}  // namespace rewrite::minizinc
