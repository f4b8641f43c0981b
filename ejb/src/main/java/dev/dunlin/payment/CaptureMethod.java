package dev.dunlin.payment;

/** Whether money is taken at once, or held until it is captured. */
public enum CaptureMethod {
  AUTOMATIC,
  MANUAL
}
