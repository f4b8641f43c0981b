package dev.dunlin.web.console.submission;

import dev.dunlin.money.AmountFormat;
import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.web.console.kit.FieldValues;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.FormField;
import dev.dunlin.web.console.kit.FormField.Control;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.request.Parameters;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Words a refusal of the API for a page: labels for the names of fields, money for atoms, times in
 * the account's zone, and names for ids. What the person typed is quoted as it is.
 *
 * @param names gives what people call the object with an id
 */
public record RefusalWords(Form form, Parameters typed, ZoneId zone, UnaryOperator<String> names) {
  private static final String TIME = "\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z";
  private static final String LIMIT = "(?:the limit of )?" + Atoms.MAX + "(?: atoms)?";

  /** A word with an underscore, unless it is quoted or part of an address or an event's name. */
  private static final String NAME =
      "(?<![\\w./:@='\"“-])[a-z][a-z0-9]*+(?:_[a-z0-9]++)++(?![\\w@/…]|\\.\\w)";

  private static final Pattern TERM = Pattern.compile(TIME + "|" + LIMIT + "|" + NAME);

  /** Tokens and keys are typed as they are spelled. */
  private static final Pattern LITERAL = Pattern.compile("(tok|sk|rk|pk|whsec)_.*");

  /** Bean Validation's bounds come only as text. */
  private static final Pattern BOUND =
      Pattern.compile("(?<=must be at (?:least|most) )-?\\d{1,15}(?=\\.$)");

  public String of(Refusal refusal) {
    String param = refusal.param();
    Optional<FormField> field =
        form.fields().stream().filter(each -> param != null && each.covers(param)).findFirst();
    String message = withMoney(refusal, field);
    if (param == null || !message.startsWith(param + " ")) {
      return refusal.kind() == Refusal.Kind.NOT_FOUND ? withoutId(message) : withTerms(message);
    }
    String complaint = message.substring(param.length());
    return field.map(FormField::label).orElse("The " + Phrases.noun(param))
        // A complaint about a file names its columns, which are not the form's fields.
        + (field.filter(each -> each.is(Control.FILE)).isPresent()
            ? complaint
            : withTerms(complaint));
  }

  /** An id that names nothing means something only to a person who has typed it. */
  private String withoutId(String notFound) {
    String[] parts = notFound.split(": ", 2);
    return parts.length == 2 && Ids.isWellFormed(parts[1]) && !wasTyped(parts[1])
        ? parts[0] + ". It may have been deleted."
        : notFound;
  }

  /** A form is in one currency, so any of its amounts tells which. */
  private String withMoney(Refusal refusal, Optional<FormField> field) {
    Optional<FormField> amount = field.filter(each -> each.is(Control.MONEY));
    Optional<CurrencyCode> currency =
        amount
            .or(() -> form.fields().stream().filter(each -> each.is(Control.MONEY)).findFirst())
            .flatMap(each -> FieldValues.currency(each, typed));
    if (currency.isEmpty()) {
      return plainly(refusal.forPeople(atoms -> Phrases.count(atoms, "minor unit")));
    }
    AmountFormat money = new AmountFormat(currency.get());
    String message = plainly(refusal.forPeople(money::full));
    return amount.isEmpty()
        ? message
        : BOUND
            .matcher(message)
            .replaceAll(
                atoms -> Matcher.quoteReplacement(money.full(Long.parseLong(atoms.group()))));
  }

  private static String plainly(String message) {
    return message
        .replace("must be greater than or equal to ", "must be at least ")
        .replace("must be less than or equal to ", "must be at most ");
  }

  private String withTerms(String text) {
    return TERM.matcher(text).replaceAll(term -> Matcher.quoteReplacement(word(term)));
  }

  private String word(MatchResult match) {
    String term = match.group();
    if (term.matches(LIMIT)) {
      return "the largest possible amount";
    }
    if (term.matches(TIME)) {
      return time(term);
    }
    if (LITERAL.matcher(term).matches() || wasTyped(term)) {
      return term;
    }
    return Ids.isWellFormed(term)
        ? names.apply(term)
        : label(term).map(label -> "“" + label + "”").orElse(Phrases.noun(term));
  }

  private String time(String iso) {
    try {
      return Phrases.time(Instant.parse(iso), zone, Phrases.MINUTE);
    } catch (DateTimeException quotedInput) {
      return iso;
    }
  }

  private boolean wasTyped(String term) {
    return form.fields().stream()
        .anyMatch(field -> field.isTyped() && typed.first(field.name()).contains(term));
  }

  /** Of the field with this name, or else of the choice with this value. */
  private Optional<String> label(String name) {
    return form.fields().stream()
        .filter(field -> field.name().equals(name) || field.name().endsWith("." + name))
        .map(FormField::label)
        .findFirst()
        .or(
            () ->
                form.fields().stream()
                    .filter(field -> !field.isTyped() && field.options().containsKey(name))
                    .map(field -> field.labelOf(name))
                    .findFirst());
  }
}
