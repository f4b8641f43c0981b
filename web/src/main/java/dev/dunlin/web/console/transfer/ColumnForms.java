package dev.dunlin.web.console.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.imports.DryRunView;
import dev.dunlin.imports.ImportPreviews;
import dev.dunlin.imports.ImportService;
import dev.dunlin.imports.ImportView;
import dev.dunlin.imports.table.ColumnView;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.imports.table.ImportKind;
import dev.dunlin.imports.table.ImportOptions;
import dev.dunlin.platform.Digests;
import dev.dunlin.platform.Refusal;
import dev.dunlin.web.console.ConsolePages;
import dev.dunlin.web.console.ConsoleRoutes;
import dev.dunlin.web.console.kit.ActionResult;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import dev.dunlin.web.console.request.Visit;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Says which column of a kept file is which. */
@ApplicationScoped
public class ColumnForms implements ConsolePages {
  /** A server takes only so many fields in one request. */
  private static final int SHOWN_COLUMNS = 200;

  @Inject ImportService imports;
  @Inject ImportPreviews previews;

  @Override
  public void addTo(ConsoleRoutes routes) {
    routes.action("imports/{id}/columns", this::map);
  }

  private Form map(Visit visit) {
    ImportView one = imports.get(visit.id());
    List<ColumnView> columns = previews.of(one.id()).map(DryRunView::columns).orElse(List.of());
    if (columns.isEmpty()) {
      throw Refusal.conflict(
          "no_columns", "Columns can be mapped only while a file waits to be imported.");
    }
    Map<String, String> chosen = requireNonNullElse(one.options().columns(), Map.of());
    Form form =
        Form.titled("Map an import's columns")
            .from(one.options())
            .note(
                one.failure() == null
                    ? null
                    : Ui.alert(Tone.WARN, ImportWords.sentence(one.failure(), visit.zone())))
            .note("Say what each column holds. The dry run is then made again from the same file.")
            .note(
                columns.size() > SHOWN_COLUMNS
                    ? "Only the first " + SHOWN_COLUMNS + " columns are shown."
                    : null);
    // Columns with one heading share a field, as they share its mapping.
    Map<String, ColumnView> shown = new LinkedHashMap<>();
    columns.stream()
        .limit(SHOWN_COLUMNS)
        .forEach(column -> shown.putIfAbsent(name(column), column));
    for (Map.Entry<String, ColumnView> field : shown.entrySet()) {
      ColumnView column = field.getValue();
      form.select(field.getKey(), column.heading(), choices(one.kind(), column))
          .value(chosen.get(column.heading()))
          .placeholder(byItself(column, chosen.containsKey(column.heading())))
          .hint(
              column.example() == null ? "Empty in every row" : "For example: " + column.example())
          .half();
    }
    return form.submit(
        "Run it again",
        input -> {
          Map<String, String> mapping = new TreeMap<>();
          shown.forEach(
              (name, column) -> {
                if (!input.text(name).isEmpty()) {
                  mapping.put(column.heading(), input.text(name));
                }
              });
          previews.revise(one.id(), one.options().withColumns(mapping), ImportForms.unchanged(one));
          return ActionResult.to("imports/" + one.id(), "The columns are saved.").tone(Tone.INFO);
        });
  }

  /**
   * By heading, since another tab may choose a sheet whose columns stand in other places. The words
   * after the point tell the person which column has gone then.
   */
  private static String name(ColumnView column) {
    String digest = Digests.sha256Hex(column.heading().getBytes(UTF_8)).substring(0, 12);
    String words = column.heading().replaceAll("[^\\p{L}\\p{N}]+", "-");
    return "_" + digest + ".column_" + words.replaceFirst("^(.{30}).+", "$1");
  }

  /** What becomes of a column for which nothing is chosen. */
  private static String byItself(ColumnView column, boolean isChosen) {
    if (isChosen) {
      return "As its heading says";
    }
    return column.field() == null ? "Not read" : "Read as: " + ImportWords.field(column.field());
  }

  private static Map<String, String> choices(ImportKind kind, ColumnView column) {
    Map<String, String> choices =
        Form.options(
            ImportOptions.IGNORE, "Leave out", "metadata." + column.heading(), "Keep as metadata");
    Arrays.stream(ImportField.values())
        .filter(field -> field.describes(kind) && field != ImportField.STATUS_OR_STATE)
        .sorted(Comparator.comparing(ImportWords::field))
        .forEach(field -> choices.put(field.apiName(), ImportWords.field(field)));
    return choices;
  }
}
