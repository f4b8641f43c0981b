package dev.dunlin.platform.account;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.dunlin.platform.json.ApiObject;
import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** An account. {@code apiKey} is there only in the answer that creates it. */
public record AccountView(
    String id,
    String object,
    Instant createdAt,
    boolean livemode,
    String name,
    ZoneId timeZone,
    @Nullable Instant frozenTime,
    int invoiceFinalizationDelaySeconds,
    @Nullable String invoiceNumberPrefix,
    int upcomingInvoiceDays,
    boolean oneTrialPerCard,
    DunningEndBehavior dunningEndBehavior,
    @Nullable Party seller,
    @Nullable String notificationEmail,
    @Nullable String chargeSigningKey,
    ObjectNode metadata,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String apiKey)
    implements ApiObject {}
