package dev.dunlin.platform;

import jakarta.ejb.ApplicationException;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A request that Dunlin will not carry out, and why. Its transaction rolls back. */
@ApplicationException(rollback = true)
public class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The API's error types. */
  public enum Kind {
    VALIDATION_ERROR,
    AUTHENTICATION_ERROR,
    PAYMENT_ERROR,
    PERMISSION_ERROR,
    NOT_FOUND,
    CONFLICT,
    TOO_LARGE,
    RATE_LIMIT,
    UNAVAILABLE
  }

  private final Kind kind;
  private final String code;
  private final @Nullable String param;
  private final transient Map<String, Object> data = new LinkedHashMap<>();

  /** The message for a page, where each {@code %s} stands for one of the amounts. */
  private @Nullable String template;

  private long[] amountAtoms = {};

  public Refusal(Kind kind, String code, String message, @Nullable String param) {
    // Messages quote what was sent, or what a processor answered, and either may hold a secret.
    super(SecretRedaction.of(message), null, true, false);
    this.kind = kind;
    this.code = code;
    this.param = param == null ? null : SecretRedaction.of(param);
  }

  /** The message is the field's name followed by the problem: "quantity must be at least 1". */
  public static Refusal invalid(String param, String problem) {
    return new Refusal(
        Kind.VALIDATION_ERROR, "parameter_invalid", param + " " + problem + ".", param);
  }

  /** Each {@code %s} of the problem is an amount: atoms in the API, and money on a page. */
  public static Refusal invalidAmount(String param, String problem, long... atoms) {
    Refusal refusal = invalid(param, fill(problem, atoms, Long::toString));
    refusal.amountAtoms = atoms.clone();
    return refusal.reworded(param + " " + problem + ".");
  }

  public static Refusal missing(String param) {
    return new Refusal(Kind.VALIDATION_ERROR, "parameter_missing", param + " is required.", param);
  }

  public static Refusal unknown(String param) {
    return new Refusal(
        Kind.VALIDATION_ERROR,
        "parameter_unknown",
        param + " is not a field of this request.",
        param);
  }

  public static Refusal malformed(String message) {
    return new Refusal(Kind.VALIDATION_ERROR, "malformed_request", message, null);
  }

  public static Refusal notFound(String what, String id, @Nullable String param) {
    return new Refusal(Kind.NOT_FOUND, "resource_missing", "No such " + what + ": " + id, param);
  }

  public static Refusal ofSignIn(String message) {
    return new Refusal(Kind.AUTHENTICATION_ERROR, "sign_in_refused", message, null);
  }

  public static Refusal conflict(String code, String message) {
    return new Refusal(Kind.CONFLICT, code, message, null);
  }

  /** Says what state an object is in, and what that rules out, such as "be paused". */
  public static Refusal wrongState(String what, Enum<?> status, String action) {
    String state = status.name().toLowerCase(Locale.ROOT);
    String fact = "The " + what + " is " + state;
    Refusal refusal =
        conflict("invalid_state", fact + ", so it cannot " + action + ".").with("status", state);
    return action.equals("be " + state) ? refusal.reworded(fact + " already.") : refusal;
  }

  public Refusal with(String key, Object value) {
    data.put(key, value);
    return this;
  }

  /** Gives pages another sentence than the API's, which may hold the same amounts. */
  public Refusal reworded(String sentence) {
    template = sentence;
    return this;
  }

  /** The same complaint about a field that a form names differently than its request did. */
  public Refusal movedTo(String field) {
    UnaryOperator<String> renamed =
        text ->
            param != null && text.startsWith(param) ? field + text.substring(param.length()) : text;
    Refusal moved = new Refusal(kind, code, renamed.apply(String.valueOf(getMessage())), field);
    moved.data.putAll(data);
    moved.amountAtoms = amountAtoms;
    return template == null ? moved : moved.reworded(renamed.apply(template));
  }

  /** The message for a page, with its amounts written by the given function. */
  public String forPeople(LongFunction<String> money) {
    return template == null ? String.valueOf(getMessage()) : fill(template, amountAtoms, money);
  }

  public Kind kind() {
    return kind;
  }

  public String code() {
    return code;
  }

  public @Nullable String param() {
    return param;
  }

  public Map<String, Object> data() {
    return Collections.unmodifiableMap(data);
  }

  private static String fill(String text, long[] atoms, LongFunction<String> money) {
    return text.formatted(Arrays.stream(atoms).mapToObj(money).toArray());
  }
}
