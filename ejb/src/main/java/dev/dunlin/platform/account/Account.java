package dev.dunlin.platform.account;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.restore.RestoreMark;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One business's data, live or sandbox, with its own settings and clock. */
@Entity
@Table(name = "account")
public class Account {
  @Id private String id;
  private boolean livemode;

  @Column(name = "created_at")
  private Instant createdAt;

  /** Moved only by the test clock, in SQL. */
  @Column(name = "frozen_time", updatable = false)
  private @Nullable Instant frozenTime;

  /** These two are written only in SQL, by {@link RestoreMarks}. */
  @Column(name = "restored_at", insertable = false, updatable = false)
  private @Nullable Instant restoredAt;

  @Column(insertable = false, updatable = false)
  private boolean recovered;

  private String settings;

  /** Settings are read for every row of a batch. */
  private transient @Nullable AccountSettings parsedSettings;

  protected Account() {}

  Account(boolean livemode, @Nullable Instant frozenTime, AccountSettings settings) {
    this.id = Ids.next("acc");
    this.livemode = livemode;
    this.frozenTime = frozenTime;
    this.createdAt = requireNonNullElse(frozenTime, WallClock.thisSecond());
    this.settings = Json.write(settings);
  }

  String id() {
    return id;
  }

  boolean livemode() {
    return livemode;
  }

  Instant now() {
    return requireNonNullElse(frozenTime, WallClock.thisSecond());
  }

  Optional<RestoreMark> restoreMark() {
    return Optional.ofNullable(restoredAt)
        .map(at -> new RestoreMark(at, recovered, frozenTime != null));
  }

  AccountSettings settings() {
    if (parsedSettings == null) {
      parsedSettings = Json.read(settings, AccountSettings.class);
    }
    return parsedSettings;
  }

  void configure(AccountSettings changed) {
    settings = Json.write(changed);
    parsedSettings = changed;
  }

  AccountView view(@Nullable String apiKey) {
    AccountSettings set = settings();
    return new AccountView(
        id,
        "account",
        createdAt,
        livemode,
        set.name(),
        set.timeZone(),
        frozenTime,
        set.invoiceFinalizationDelaySeconds(),
        set.invoiceNumberPrefix(),
        set.upcomingInvoiceDays(),
        set.oneTrialPerCard(),
        set.dunningEndBehavior(),
        set.seller(),
        set.notificationEmail(),
        set.chargeSigningKey(),
        requireNonNullElse(set.metadata(), Json.object(null)),
        apiKey);
  }
}
