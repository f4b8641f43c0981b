package dev.dunlin.web.console.kit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.Digests;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.json.Json;
import dev.dunlin.web.console.request.ErrorExplainer;
import dev.dunlin.web.console.request.Parameters;
import dev.dunlin.web.console.request.UnsentForm;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A form as it stands: what has been typed, and why it was refused or what it would do.
 *
 * @param clashes by the field's name, what someone else has done to it meanwhile
 * @param id tells this copy from others, so that sending it twice acts once
 */
public record FormState(
    Form form,
    Parameters values,
    String csrf,
    String id,
    ErrorExplainer.@Nullable Problem problem,
    Map<String, String> clashes,
    @Nullable Object preview)
    implements Block {
  /** The hidden field with the values that an Edit form started with. */
  public static final String START = "_start";

  public static FormState fresh(Form form, ZoneId zone, String csrf) {
    Parameters values = FieldValues.initial(form, zone);
    return posted(
        form,
        form.isEdit() ? values.with(START, FieldValues.start(form, zone).encoded()) : values,
        csrf);
  }

  public static FormState posted(Form form, Parameters values, String csrf) {
    String id = values.first("_form");
    return new FormState(
        form, values, csrf, Ids.isWellFormed(id) ? id : Ids.next("frm"), null, Map.of(), null);
  }

  public FormState holding(Parameters merged) {
    return new FormState(form, merged, csrf, id, problem, clashes, preview);
  }

  public FormState refused(ErrorExplainer.Problem why) {
    return new FormState(form, values, csrf, id, why, Map.of(), null);
  }

  public FormState clashing(String summary, Map<String, String> byField) {
    return new FormState(
        form, values, csrf, id, new ErrorExplainer.Problem(409, summary, null), byField, null);
  }

  public FormState previewing(Object block) {
    return new FormState(form, values, csrf, id, null, Map.of(), block);
  }

  /** See {@link UnsentForm#LABELS}. */
  public String labels() {
    Map<String, List<String>> labels = new LinkedHashMap<>();
    form.fields().stream()
        .filter(
            field ->
                !field.is(FormField.Control.NOTE, FormField.Control.SECRET, FormField.Control.FILE))
        .forEach(field -> labels.put(field.name, List.of(field.isTyped() ? field.label : "")));
    return new Parameters(labels).encoded();
  }

  /** Also when the input has changed since its preview. */
  public boolean needsPreview() {
    return form.preview() != null && !values.first("_previewed").equals(fingerprint());
  }

  public String fingerprint() {
    // A browser sends an empty box as empty text, and each line break as CRLF.
    List<String> typed =
        form.fields().stream()
            .map(field -> String.join("\0", values.all(field.name)).replace("\r\n", "\n"))
            .toList();
    return Digests.sha256Hex(Json.write(typed).getBytes(UTF_8));
  }

  /** The confirmation did nothing, because its preview no longer holds. */
  public FormState previewingAgain(Object block) {
    ErrorExplainer.Problem changed =
        new ErrorExplainer.Problem(
            409,
            "Nothing was done, because the terms have changed since the preview. Check the new ones.",
            null);
    return new FormState(form, values, csrf, id, changed, Map.of(), block);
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

  /** The clash or the refusal, if it is about this field. */
  public @Nullable String error(FormField field) {
    return problem != null && isAbout(field) ? problem.message() : clashes.get(field.name);
  }

  /** The refusal, if it is about no field that is shown. */
  public @Nullable String generalError() {
    return problem == null || form.fields().stream().anyMatch(this::isAbout)
        ? null
        : problem.message();
  }

  @Override
  public String template() {
    return "kit/form";
  }

  private boolean isAbout(FormField field) {
    String param = problem == null ? null : problem.param();
    return param != null && field.covers(param) && field.appliesTo(values);
  }
}
