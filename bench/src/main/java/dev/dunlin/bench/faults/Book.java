package dev.dunlin.bench.faults;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The gateway's own record, which Dunlin never sees and no restore touches. It keeps the contract's
 * promise that a key moves money once, and no other: it takes a reference twice, and refunds more
 * than was charged, so that only Dunlin can prevent either.
 */
final class Book {
  /** Which way the money goes. */
  enum Kind {
    CHARGE,
    REFUND
  }

  /** What Dunlin asked for. A refund has the token of its charge. */
  record Call(
      Kind kind,
      String merchant,
      String key,
      @Nullable String reference,
      String token,
      long amountAtom,
      String currency,
      @Nullable String chargeKey,
      boolean cameWhileHeld) {}

  /** What became of a key. */
  record Entry(String id, Call call, @Nullable String failureCode) {}

  private record Reference(Kind kind, String merchant, @Nullable String text) {}

  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, Entry> byKey = new HashMap<>();
  private final Map<Reference, List<Entry>> byReference = new HashMap<>();
  private final Set<String> declinedTokens = new HashSet<>();

  /** A card is declined once at most, so that its retry, under a new key, succeeds. */
  synchronized Entry enter(Call call, boolean decline) {
    Entry known = byKey.get(call.key());
    if (known != null) {
      return known;
    }
    if (call.kind() == Kind.REFUND) {
      Entry charge = byKey.get(call.chargeKey());
      return add(call, charge == null || charge.failureCode() != null ? "no_such_charge" : null);
    }
    return add(call, decline && declinedTokens.add(call.token()) ? "insufficient_funds" : null);
  }

  /** A key that has not come yet is refused for good. */
  synchronized Entry cancel(Kind kind, String merchant, String key) {
    Entry known = byKey.get(key);
    return known != null
        ? known
        : add(new Call(kind, merchant, key, null, "", 0, "", null, false), "cancelled");
  }

  synchronized @Nullable Entry find(String key) {
    return byKey.get(key);
  }

  /** Oldest first. */
  synchronized List<Entry> find(Kind kind, String merchant, String reference) {
    return List.copyOf(
        byReference.getOrDefault(new Reference(kind, merchant, reference), List.of()));
  }

  /** The entries for which money has moved, oldest first. */
  synchronized List<Entry> moved(Kind kind) {
    return entries.stream()
        .filter(entry -> entry.call().kind() == kind && entry.failureCode() == null)
        .toList();
  }

  synchronized Entry chargeOf(Entry refund) {
    return requireNonNull(byKey.get(refund.call().chargeKey()));
  }

  synchronized int declines() {
    return declinedTokens.size();
  }

  /** Breaks the promise: the entry's key is forgotten, and then arrives again. */
  synchronized void plantAgain(Entry entry, boolean whileHeld) {
    Call call = entry.call();
    add(
        new Call(
            call.kind(),
            call.merchant(),
            call.key(),
            call.reference(),
            call.token(),
            call.amountAtom(),
            call.currency(),
            call.chargeKey(),
            whileHeld),
        null);
  }

  private Entry add(Call call, @Nullable String failureCode) {
    Entry entry = new Entry("entry" + entries.size(), call, failureCode);
    entries.add(entry);
    byKey.put(call.key(), entry);
    byReference
        .computeIfAbsent(
            new Reference(call.kind(), call.merchant(), call.reference()),
            first -> new ArrayList<>())
        .add(entry);
    return entry;
  }
}
