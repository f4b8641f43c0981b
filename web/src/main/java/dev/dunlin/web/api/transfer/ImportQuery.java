package dev.dunlin.web.api.transfer;

import dev.dunlin.imports.row.ImportKind;
import dev.dunlin.imports.row.ImportOptions;
import dev.dunlin.imports.row.ImportOptions.DateOrder;
import dev.dunlin.imports.row.ImportOptions.DecimalSeparator;
import dev.dunlin.imports.row.ImportOptions.LapsedPeriods;
import dev.dunlin.imports.row.ImportOptions.PeriodEnd;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.Binder;
import dev.dunlin.platform.json.Input;
import dev.dunlin.platform.json.Json;
import jakarta.ws.rs.QueryParam;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The query parameters that are an import's options. */
public class ImportQuery {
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

  ImportOptions options(Binder binder) {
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
                lapsedPeriods));
    return binder.bind(
        new Input(fields.put("time_zone", timeZone).put("currency", currency), true),
        ImportOptions.class);
  }
}
