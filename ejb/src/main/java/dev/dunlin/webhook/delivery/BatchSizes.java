package dev.dunlin.webhook.delivery;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * How many deliveries to claim for an endpoint. The number doubles while the endpoint takes whole
 * batches in time, so a fast one gets large batches and little is loaded for a slow one.
 */
final class BatchSizes {
  static final int SMALLEST = 32;
  static final int LARGEST = 512;

  private final Map<String, Integer> grown = new ConcurrentHashMap<>();

  int next(String endpointId) {
    return grown.getOrDefault(endpointId, SMALLEST);
  }

  /** Takes how many calls of a batch were answered. */
  void after(String endpointId, int answered) {
    // Powers of two, since each size is a prepared statement of its own.
    int size = Integer.highestOneBit(Math.min(LARGEST, 2 * answered));
    if (size > SMALLEST) {
      grown.put(endpointId, size);
    } else {
      grown.remove(endpointId);
    }
  }
}
