package dev.dunlin.web.api.transfer;

import dev.dunlin.imports.table.ImportKind;
import dev.dunlin.imports.table.ImportOptions;
import dev.dunlin.imports.table.ImportOptions.DateOrder;
import dev.dunlin.imports.table.ImportOptions.DecimalSeparator;
import dev.dunlin.imports.table.ImportOptions.LapsedPeriods;
import dev.dunlin.imports.table.ImportOptions.PeriodEnd;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.Binder;
import dev.dunlin.platform.json.Input;
import dev.dunlin.platform.json.Json;
import dev.dunlin.web.conventions.Route;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MultivaluedMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The query parameters that are an import's options. */
public class ImportQuery {
  static final String COLUMNS = "columns";

  @QueryParam("kind")
  @Nullable ImportKind kind;

  @QueryParam("processor_id")
  @Nullable String processorId;

  @QueryParam("encoding")
  @Nullable String encoding;

  @QueryParam("sheet")
  @Nullable String sheet;

  @QueryParam("date_order")
  @Nullable DateOrder dateOrder;

  @QueryParam("decimal_separator")
  @Nullable DecimalSeparator decimalSeparator;

  @QueryParam("time_zone")
  @Nullable String timeZone;

  @QueryParam("currency")
  @Nullable String currency;

  @QueryParam("period_end")
  @Nullable PeriodEnd periodEnd;

  @QueryParam("lapsed_periods")
  @Nullable LapsedPeriods lapsedPeriods;

  @QueryParam("similar_rows")
  ImportOptions.@Nullable SimilarRows similarRows;

  ImportOptions options(Binder binder, MultivaluedMap<String, String> query) {
    if (kind == null) {
      throw Refusal.missing("kind");
    }
    ObjectNode fields =
        Json.tree(
            new ImportOptions(
                kind,
                processorId,
                encoding,
                sheet,
                dateOrder,
                decimalSeparator,
                null,
                null,
                periodEnd,
                lapsedPeriods,
                similarRows,
                null));
    Map<String, String> columns = new TreeMap<>();
    query.forEach(
        (name, values) ->
            Route.keyIn(COLUMNS, name).ifPresent(heading -> columns.put(heading, values.get(0))));
    return binder
        .bind(
            new Input(fields.put("time_zone", timeZone).put("currency", currency), true),
            ImportOptions.class)
        .withColumns(columns);
  }
}
