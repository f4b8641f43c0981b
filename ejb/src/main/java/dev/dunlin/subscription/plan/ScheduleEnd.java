package dev.dunlin.subscription.plan;

/** After its last phase, a schedule leaves the subscription running on that plan, or cancels it. */
public enum ScheduleEnd {
  RELEASE,
  CANCEL
}
