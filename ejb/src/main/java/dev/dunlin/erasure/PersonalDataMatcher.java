package dev.dunlin.erasure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.regex.Pattern.CASE_INSENSITIVE;
import static java.util.regex.Pattern.UNICODE_CASE;

import java.net.URLEncoder;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Finds one customer in text that others have written. */
final class PersonalDataMatcher {
  /**
   * What they have been known by, now or earlier.
   *
   * @param references a processor's names for their methods and payments
   * @param details names, street addresses, tax ids and external ids
   */
  record Known(Set<String> emails, Set<String> references, Set<String> details) {
    static Known nothing() {
      return new Known(new TreeSet<>(), new TreeSet<>(), new TreeSet<>());
    }
  }

  static final String ERASED = "[erased]";

  private static final Pattern ID = Pattern.compile("[a-z]{2,8}_[0-9a-z]{27}");
  private static final Pattern KEYWORD = Pattern.compile("[a-z_]+");
  private static final Pattern WORD = Pattern.compile("[\\w-]{12,}");

  /** Anything shorter, or a small number, would be found in text that is not about them. */
  private static final Pattern TOO_COMMON = Pattern.compile("(?s).{0,3}|\\d{0,5}");

  private final Set<String> identifiers = new HashSet<>();
  private final List<String> phrases;
  private final Pattern anyEmail;
  private final Pattern anyPhrase;

  PersonalDataMatcher(Known known, Collection<String> objectIds) {
    identifiers.addAll(objectIds);
    known.references().forEach(text -> found(WORD, text).forEach(identifiers::add));
    List<String> emails =
        known.emails().stream()
            .flatMap(email -> Stream.of(email, URLEncoder.encode(email, UTF_8)))
            .toList();
    phrases =
        Stream.concat(emails.stream(), known.details().stream().map(String::strip))
            .filter(TOO_COMMON.asMatchPredicate().negate())
            .sorted(Comparator.comparing(String::length).reversed())
            .toList();
    // Not the end of a longer address, nor the start of one.
    anyEmail = anyOf("(?<![\\w.+-])", emails, "(?![\\w-]|\\.\\w)");
    anyPhrase = anyOf("(?<![\\p{L}\\p{N}])", phrases, "(?![\\p{L}\\p{N}])");
  }

  /** Whether it has one of their ids, references or email addresses, and so is about them. */
  boolean identifies(String text) {
    return Stream.concat(found(ID, text), found(WORD, text)).anyMatch(identifiers::contains)
        || anyEmail.matcher(text).find();
  }

  boolean identifies(JsonNode json) {
    return json.isString()
        ? identifies(json.asString())
        : json.propertyNames().stream().anyMatch(this::identifies)
            || json.valueStream().anyMatch(this::identifies);
  }

  /** Whether the whole of it is something that they are known by. */
  boolean isOneOfTheirs(String text) {
    return anyPhrase.matcher(text).matches();
  }

  String mask(String text) {
    return anyPhrase.matcher(text).replaceAll(ERASED);
  }

  /** A copy with every string and field name masked. */
  JsonNode mask(JsonNode json) {
    if (json.isObject()) {
      ObjectNode copy = JsonNodeFactory.instance.objectNode();
      json.properties()
          .forEach(field -> copy.set(maskUnlessKeyword(field.getKey()), maskField(field)));
      return copy;
    }
    if (json.isArray()) {
      return JsonNodeFactory.instance
          .arrayNode()
          .addAll(json.valueStream().map(this::mask).toList());
    }
    return json.isString()
        ? JsonNodeFactory.instance.stringNode(maskUnlessKeyword(json.asString()))
        : json;
  }

  /** A customer called Active has nothing to do with every {@code "active"}. */
  private String maskUnlessKeyword(String text) {
    return KEYWORD.matcher(text).matches() && !phrases.contains(text) ? text : mask(text);
  }

  /** A number can be their external id, but only in a field that is named as an id. */
  private JsonNode maskField(Map.Entry<String, JsonNode> field) {
    JsonNode value = field.getValue();
    return value.isIntegralNumber()
            && field.getKey().toLowerCase(Locale.ROOT).endsWith("id")
            && isOneOfTheirs(value.asString())
        ? JsonNodeFactory.instance.stringNode(ERASED)
        : mask(value);
  }

  /** All that {@link #mask} looks for, so that a query can pass over text that has none of it. */
  List<String> phrases() {
    return phrases;
  }

  private static Stream<String> found(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(MatchResult::group);
  }

  private static Pattern anyOf(String before, List<String> texts, String after) {
    return Pattern.compile(
        texts.isEmpty()
            ? "(?!)"
            : texts.stream()
                .map(Pattern::quote)
                .collect(Collectors.joining("|", before + "(?:", ")" + after)),
        CASE_INSENSITIVE | UNICODE_CASE);
  }
}
