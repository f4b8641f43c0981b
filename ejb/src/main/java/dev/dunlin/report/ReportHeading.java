package dev.dunlin.report;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** What a report's JSON says before its rows. {@code to} is the day after its last. */
public record ReportHeading(
    String object,
    String report,
    @Nullable LocalDate from,
    LocalDate to,
    ZoneId timeZone,
    Instant asOf) {}
