package dev.dunlin.web.console.submission;

import dev.dunlin.platform.Refusal;
import dev.dunlin.web.console.kit.FieldValues;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.FormField;
import dev.dunlin.web.console.kit.FormField.Control;
import dev.dunlin.web.console.kit.FormState;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Parameters;
import dev.dunlin.web.console.request.UnsentForm;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * A three-way merge of an Edit form: what it started with, what was typed, and what is stored now.
 * A field that the person left alone takes the stored value. One that both changed keeps what was
 * typed, and is a clash.
 */
public final class FormMerge {
  private final Form form;
  private final ZoneId zone;
  private final Parameters start;
  private final Parameters mine;
  private final Parameters theirs;
  private final Map<String, List<String>> merged;
  private final Map<String, String> clashes = new LinkedHashMap<>();
  private final List<String> withdrawn = new ArrayList<>();
  private boolean hasTakenTheirs;

  private FormMerge(Form form, Parameters posted, ZoneId zone) {
    this.form = form;
    this.zone = zone;
    this.mine = posted;
    this.theirs = FieldValues.start(form, zone);
    this.start = Parameters.parse(posted.first(FormState.START));
    this.merged = new LinkedHashMap<>(posted.values());
  }

  /** A form that edits nothing, or that does not say what it started with, stays as posted. */
  public static FormMerge of(Form form, Parameters posted, ZoneId zone) {
    FormMerge merge = new FormMerge(form, posted, zone);
    if (form.isEdit() && !posted.all(FormState.START).isEmpty()) {
      merge.run();
    }
    return merge;
  }

  /** They start from what is stored now, so sending them again overrules the clashes. */
  public Parameters values() {
    return new Parameters(merged);
  }

  /** By the field's name, what someone else did to it. */
  public Map<String, String> clashes() {
    return clashes;
  }

  public boolean hasClash() {
    return !clashes.isEmpty() || !withdrawn.isEmpty();
  }

  /** Whether a field now holds something that the person has not seen. */
  public boolean hasTakenTheirs() {
    return hasTakenTheirs;
  }

  public String summary() {
    return "Nothing was saved, because someone else made a change while this form was open. "
        + String.join("", withdrawn)
        + (clashes.isEmpty()
            ? "Send it again to save the rest."
            : "Check the marked fields. Send it again to save your values in place of theirs.");
  }

  private void run() {
    List<FormField> fields =
        form.fields().stream()
            .filter(field -> !field.is(Control.NOTE, Control.SECRET, Control.FILE))
            .toList();
    Map<String, List<FormField>> lists = new LinkedHashMap<>();
    for (FormField field : fields) {
      if (isPositional(field)) {
        lists.computeIfAbsent(field.name().split("\\[", 2)[0], key -> new ArrayList<>()).add(field);
      } else {
        mergeField(field);
      }
    }
    lists.values().forEach(this::mergeWhole);
    fields.forEach(this::keepInView);
    findWithdrawn();
    merged.put(FormState.START, List.of(theirs.encoded()));
  }

  /** A row of a list that has no id, or another id than before, may not be the same row. */
  private boolean isPositional(FormField field) {
    int end = field.name().indexOf(']');
    String id = field.name().substring(0, end + 1) + ".id";
    return end >= 0 && (theirs.first(id).isEmpty() || !theirs.first(id).equals(start.first(id)));
  }

  private void mergeField(FormField field) {
    if (isSame(field, start, theirs) || isSame(field, mine, theirs)) {
      return;
    }
    if (!hasEdited(field)) {
      take(field, theirs.all(field.name()));
    } else if (field.is(Control.JSON)) {
      mergeKeys(field);
    } else if (!field.is(Control.CHECKBOXES)) {
      clash(field);
    } else if (field.appliesTo(theirs)) {
      mergeTicks(field);
    }
  }

  private void mergeKeys(FormField field) {
    JsonMerge keys =
        JsonMerge.of(
            value(field, start), FieldValues.read(field, mine, zone), value(field, theirs));
    take(field, List.of(keys.merged().isEmpty() ? "" : Ui.json(keys.merged()).text()));
    if (!keys.clashes().isEmpty()) {
      clashes.put(field.name(), "Someone else " + String.join(", and ", keys.clashes()) + ".");
    }
  }

  /** Each box is a field of its own, and two people cannot change one in different ways. */
  private void mergeTicks(FormField field) {
    List<String> before = start.all(field.name());
    List<String> ticked = mine.all(field.name());
    Set<String> all = new LinkedHashSet<>(theirs.all(field.name()));
    all.removeIf(option -> before.contains(option) && !ticked.contains(option));
    ticked.stream().filter(option -> !before.contains(option)).forEach(all::add);
    take(field, List.copyOf(all));
  }

  private void mergeWhole(List<FormField> list) {
    List<FormField> changedByThem = differing(list, start, theirs);
    if (changedByThem.isEmpty() || differing(list, mine, theirs).isEmpty()) {
      return;
    }
    if (differing(list, start, mine).isEmpty()) {
      list.forEach(field -> take(field, theirs.all(field.name())));
    } else {
      changedByThem.forEach(this::clash);
    }
  }

  /** Their choice in one field must not hide, and so drop, what was typed into another. */
  private void keepInView(FormField edited) {
    if (hasEdited(edited) && !edited.appliesTo(values())) {
      for (FormField field : form.fields()) {
        if (field.name().equals(edited.dependsOn())) {
          merged.put(field.name(), mine.all(field.name()));
          clash(field);
        }
      }
    }
  }

  /** Such as the description of a draft that has been finalized since. */
  private void findWithdrawn() {
    Parameters labels = Parameters.parse(mine.first(UnsentForm.LABELS));
    for (String name : labels.values().keySet()) {
      String typed = plain(mine.all(name));
      if (form.fields().stream().noneMatch(field -> field.name().equals(name))
          && !typed.equals(plain(start.all(name)))) {
        withdrawn.add(
            labels.first(name).isEmpty()
                ? Phrases.words(Phrases.noun(name)) + " can no longer be changed. "
                : labels.first(name) + " can no longer be changed. You typed “" + typed + "”. ");
      }
    }
  }

  private boolean hasEdited(FormField field) {
    return field.appliesTo(mine) && !isSame(field, start, mine);
  }

  private List<FormField> differing(List<FormField> list, Parameters one, Parameters other) {
    return list.stream()
        .filter(field -> field.appliesTo(one) || field.appliesTo(other))
        .filter(field -> !isSame(field, one, other))
        .toList();
  }

  private boolean isSame(FormField field, Parameters one, Parameters other) {
    if (field.is(Control.CHECKBOXES)) {
      return Set.copyOf(one.all(field.name())).equals(Set.copyOf(other.all(field.name())));
    }
    return value(field, one).equals(value(field, other));
  }

  /** What cannot be read is compared as text, and is refused later if it is used. */
  private JsonNode value(FormField field, Parameters values) {
    try {
      return FieldValues.read(field, values, zone);
    } catch (Refusal unreadable) {
      return JsonNodeFactory.instance.stringNode(values.first(field.name()));
    }
  }

  private void take(FormField field, List<String> texts) {
    merged.put(field.name(), texts);
    hasTakenTheirs = true;
  }

  private void clash(FormField field) {
    String stored =
        theirs.all(field.name()).stream()
            .map(field::labelOf)
            .collect(Collectors.joining(", "))
            .replace("\n", ", ");
    String change;
    if (field.is(Control.CHECKBOX)) {
      change = stored.equals("true") ? "ticked this" : "unticked this";
    } else {
      change = stored.isEmpty() ? "emptied this" : "changed this to “" + stored + "”";
    }
    clashes.put(field.name(), "Someone else " + change + ".");
  }

  /** A browser sends nothing for a box that is not ticked. */
  private static String plain(List<String> texts) {
    String text = String.join(", ", texts).replace("\r\n", "\n").strip();
    return text.equals("false") ? "" : text;
  }
}
