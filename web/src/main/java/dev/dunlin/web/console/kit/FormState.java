package dev.dunlin.web.console.kit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Digests;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.json.Json;
import dev.dunlin.web.console.request.ErrorExplainer;
import dev.dunlin.web.console.request.Parameters;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A form as it stands: what has been typed, and why it was refused or what it would do.
 *
 * @param id tells this copy from others, so that sending it twice acts once
 */
public record FormState(
    Form form,
    Parameters values,
    String csrf,
    String id,
    ErrorExplainer.@Nullable Problem problem,
    @Nullable Object preview)
    implements Block {
  private static final Pattern ATOMS = Pattern.compile("(?<![\\w.,])\\d{1,16}(?![\\w]|[.,]\\d)");

  public static FormState fresh(Form form, ZoneId zone, String csrf) {
    return new FormState(form, FieldValues.initial(form, zone), csrf, Ids.next("frm"), null, null);
  }

  public static FormState posted(Form form, Parameters values, String csrf) {
    String id = values.first("_form");
    return new FormState(
        form, values, csrf, Ids.isWellFormed(id) ? id : Ids.next("frm"), null, null);
  }

  public FormState refused(ErrorExplainer.Problem why) {
    return new FormState(form, values, csrf, id, why, null);
  }

  public FormState previewing(Object block) {
    return new FormState(form, values, csrf, id, null, block);
  }

  /** Also when the input has changed since its preview. */
  public boolean needsPreview() {
    return form.preview() != null && !values.first("_previewed").equals(fingerprint());
  }

  public String fingerprint() {
    List<List<String>> typed = form.fields().stream().map(field -> values.all(field.name)).toList();
    return Digests.sha256Hex(Json.write(typed).getBytes(UTF_8));
  }

  /** The confirmation did nothing, because its preview no longer holds. */
  public FormState previewingAgain(Object block) {
    ErrorExplainer.Problem changed =
        new ErrorExplainer.Problem(
            409,
            "Nothing was done, because the terms have changed since the preview. Check the new ones.",
            null);
    return new FormState(form, values, csrf, id, changed, block);
  }

  public @Nullable Object previewBlock() {
    return preview instanceof Promised promised ? promised.block() : preview;
  }

  public String promisedTerms() {
    return preview instanceof Promised promised ? promised.terms() : "";
  }

  public boolean offersPreview() {
    return form.preview() != null && preview == null;
  }

  public String text(FormField field) {
    return field.is(FormField.Control.SECRET) ? "" : values.first(field.name);
  }

  /** With the present value even if it is no longer on offer, so that saving does not lose it. */
  public Map<String, String> optionsOf(FormField field) {
    Map<String, String> options = new LinkedHashMap<>(field.options);
    if (!text(field).isEmpty()) {
      options.putIfAbsent(text(field), text(field));
    }
    return options;
  }

  public boolean has(FormField field, String option) {
    return values.all(field.name).contains(option);
  }

  /** The refusal, if it is about this field, with the label in place of the API's name. */
  public @Nullable String error(FormField field) {
    String param = problem == null ? null : problem.param();
    if (problem == null || param == null || !field.covers(param) || !field.appliesTo(values)) {
      return null;
    }
    if (!problem.message().startsWith(param + " ")) {
      return problem.message();
    }
    String complaint = problem.message().substring(param.length());
    Optional<CurrencyCode> currency =
        field.is(FormField.Control.MONEY) ? FieldValues.currency(field, values) : Optional.empty();
    return field.label + currency.map(code -> inMajorUnits(complaint, code)).orElse(complaint);
  }

  /** The refusal, if it is about no field that is shown. */
  public @Nullable String generalError() {
    return problem == null || form.fields().stream().anyMatch(field -> error(field) != null)
        ? null
        : problem.message();
  }

  @Override
  public String template() {
    return "kit/form";
  }

  private static String inMajorUnits(String complaint, CurrencyCode currency) {
    return ATOMS
        .matcher(complaint)
        .replaceAll(
            atoms -> Matcher.quoteReplacement(currency.format(Long.parseLong(atoms.group()))));
  }
}
