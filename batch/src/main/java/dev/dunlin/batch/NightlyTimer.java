package dev.dunlin.batch;

import dev.dunlin.platform.Causes;
import dev.dunlin.platform.Settings;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.db.DatabaseMonitor;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.ScheduleExpression;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.Timeout;
import jakarta.ejb.TimerConfig;
import jakarta.ejb.TimerService;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.logging.Logger;

/** Starts the jobs once a night. A node that was down at the time starts them when it is back. */
@Singleton
@Startup
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class NightlyTimer {
  private static final Logger LOG = Logger.getLogger(NightlyTimer.class.getName());

  @Resource TimerService timers;
  @Inject JobService jobs;
  @Inject DatabaseMonitor database;

  static OffsetDateTime lastDue() {
    LocalTime time =
        Settings.parse("reconcile.time", "02:00", "a UTC time such as 02:00", LocalTime::parse);
    OffsetDateTime now = WallClock.now().atOffset(ZoneOffset.UTC);
    OffsetDateTime today = now.with(time);
    return today.isAfter(now) ? today.minusDays(1) : today;
  }

  @PostConstruct
  void start() {
    // A bad time stops the deployment.
    lastDue();
    int seconds = Settings.positive("reconcile.check.seconds", 15);
    timers.createCalendarTimer(
        new ScheduleExpression().second("*/" + seconds).minute("*").hour("*"),
        new TimerConfig(null, false));
  }

  @Timeout
  void tick() {
    if (!database.isAnswering()) {
      return;
    }
    try {
      jobs.startNightly(lastDue());
    } catch (RuntimeException failure) {
      LOG.warning(() -> "Could not check for the nightly run: " + Causes.root(failure));
    }
  }
}
