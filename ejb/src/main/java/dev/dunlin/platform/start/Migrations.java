package dev.dunlin.platform.start;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.InputStreamReader;
import java.io.Reader;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.flywaydb.core.api.ResourceProvider;
import org.flywaydb.core.api.resource.LoadableResource;
import org.jspecify.annotations.Nullable;

/**
 * The schema's migrations. They are listed, since Flyway's scan of an EAR misses them on some
 * paths.
 */
final class Migrations implements ResourceProvider {
  static final String FOLDER = "dev/dunlin/migrations/";
  static final List<String> FILES =
      List.of(
          "V1__billing.sql",
          "V2__payments.sql",
          "V3__dunning.sql",
          "V4__incoming_webhooks.sql",
          "V5__webhooks.sql",
          "V6__tiers_and_usage.sql",
          "V7__discounts_tax_and_credit_notes.sql",
          "V8__mandates.sql",
          "V9__checkout_and_portal.sql",
          "V10__console.sql",
          "V11__imports.sql",
          "V12__reports.sql",
          "V13__console_lists.sql",
          "V14__destinations.sql",
          "V15__shared_executions.sql",
          "V16__key_limits.sql",
          "V17__master_keys_and_erasure.sql",
          "V18__unsettled_invoices.sql",
          "V19__allocations.sql",
          "V20__search.sql",
          "V21__finding_sightings.sql",
          "V22__import_mapping.sql",
          "V23__payment_tokens.sql",
          "V24__job_failures_and_code_search.sql",
          "V25__subscription_starts.sql",
          "V26__agreed_terms.sql",
          "V27__disputed_surplus.sql",
          "V28__processor_schedule.sql",
          "V29__references.sql",
          "V30__work_bytes.sql",
          "V31__large_customers.sql");

  @Override
  public @Nullable LoadableResource getResource(String name) {
    return FILES.contains(name) ? new Script(name) : null;
  }

  @Override
  public Collection<LoadableResource> getResources(String prefix, String[] suffixes) {
    return FILES.stream()
        .filter(file -> file.startsWith(prefix) && Arrays.stream(suffixes).anyMatch(file::endsWith))
        .<LoadableResource>map(Script::new)
        .toList();
  }

  private static final class Script extends LoadableResource {
    private final String file;

    Script(String file) {
      this.file = file;
    }

    @Override
    public Reader read() {
      return new InputStreamReader(
          requireNonNull(Migrations.class.getResourceAsStream("/" + getAbsolutePath()), file),
          UTF_8);
    }

    @Override
    public String getAbsolutePath() {
      return FOLDER + file;
    }

    @Override
    public String getAbsolutePathOnDisk() {
      return getAbsolutePath();
    }

    @Override
    public String getFilename() {
      return file;
    }

    @Override
    public String getRelativePath() {
      return file;
    }
  }
}
