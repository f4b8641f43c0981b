package dev.dunlin.dunning;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.AccountSettings;
import dev.dunlin.platform.db.AccountEntity;
import dev.dunlin.platform.db.CreationStamp;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.json.Patch;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One of an account's profiles: a system one, whose settings are Dunlin's, or its own. */
@Entity
@Table(name = "dunning_profile")
public class StoredProfile extends AccountEntity {
  @Column(name = "system_cycle")
  @Enumerated(EnumType.STRING)
  private @Nullable CycleLength systemCycle;

  private @Nullable String settings;

  @Column(name = "archived_at")
  private @Nullable Instant archivedAt;

  protected StoredProfile() {}

  StoredProfile(CreationStamp stamp, CycleLength cycle) {
    super("dp", stamp);
    systemCycle = cycle;
  }

  StoredProfile(CreationStamp stamp, ProfileSettings custom) {
    super("dp", stamp);
    settings = Json.write(custom.checked());
  }

  void change(Patch<ProfileSettings> patch) {
    requireCustom("changed");
    requireActive("be changed");
    settings = Json.write(patch.applyTo(customSettings()).checked());
  }

  void archive(Instant now) {
    requireCustom("archived");
    archivedAt = requireNonNullElse(archivedAt, now);
  }

  void requireActive(String action) {
    if (archivedAt != null) {
      throw Refusal.wrongState(
          "dunning profile", DunningProfileView.ProfileStatus.ARCHIVED, action);
    }
  }

  ProfileSettings settings(AccountSettings account) {
    return systemCycle == null
        ? customSettings()
        : systemCycle.systemSettings(account.dunningEndBehavior());
  }

  DunningProfileView view(AccountSettings account) {
    ProfileSettings given = settings(account);
    DunningProfile policy = given.policy(id());
    return new DunningProfileView(
        id(),
        "dunning_profile",
        createdAt(),
        livemode(),
        archivedAt == null
            ? DunningProfileView.ProfileStatus.ACTIVE
            : DunningProfileView.ProfileStatus.ARCHIVED,
        systemCycle != null,
        systemCycle,
        given.name(),
        given.description(),
        policy.maxRetries(),
        policy.retryIntervalHours(),
        policy.firstRetryAfterHours(),
        policy.retryOffsetsHours(),
        policy.boundedByCycle(),
        policy.maxWindowHours(),
        policy.pastDueAfterFailures(),
        policy.terminationAction(),
        policy.invoiceStatusOnFailure(),
        policy.enableEmails(),
        policy.emailMap(),
        archivedAt,
        requireNonNullElse(given.metadata(), Json.object(null)),
        policy.unsendableEmails().entrySet().stream()
            .map(
                email ->
                    "email_map[%d] is never sent. It follows %s."
                        .formatted(email.getKey(), email.getValue()))
            .toList());
  }

  private ProfileSettings customSettings() {
    return Json.read(requireNonNull(settings), ProfileSettings.class);
  }

  private void requireCustom(String done) {
    if (systemCycle != null) {
      throw Refusal.conflict(
          "system_profile", "A system profile cannot be " + done + ". Clone it, and use the copy.");
    }
  }
}
