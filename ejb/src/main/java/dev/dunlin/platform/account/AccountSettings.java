package dev.dunlin.platform.account;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** What an account's own key may change. */
public record AccountSettings(
    @NotBlank @Size(max = 200) String name,
    @NotNull ZoneId timeZone,
    @NotNull @Min(0) @Max(259_200) Integer invoiceFinalizationDelaySeconds,
    @Pattern(
            regexp = "[A-Za-z0-9._/-]{0,20}",
            message = "must be at most 20 letters, digits or . _ / -")
        @Nullable String invoiceNumberPrefix,
    @NotNull @Min(0) @Max(90) Integer upcomingInvoiceDays,
    @NotNull Boolean oneTrialPerCard,
    @NotNull DunningEndBehavior dunningEndBehavior,
    @Valid @Nullable Party seller,
    @Email @Size(max = 320) @Nullable String notificationEmail,
    @Pattern(
            regexp = "(MCowBQYDK2VwAyEA)?[A-Za-z0-9+/]{43}=",
            message = "must be an Ed25519 public key in base64: its 32 bytes, or its X.509 form")
        @Nullable String chargeSigningKey,
    @Nullable ObjectNode metadata) {

  static AccountSettings defaults(String name, ZoneId timeZone, @Nullable ObjectNode metadata) {
    return new AccountSettings(
        name,
        timeZone,
        3600,
        "INV-",
        3,
        false,
        DunningEndBehavior.CANCEL_AND_UNCOLLECTIBLE,
        null,
        null,
        null,
        metadata);
  }
}
