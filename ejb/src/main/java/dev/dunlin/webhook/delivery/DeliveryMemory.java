package dev.dunlin.webhook.delivery;

import static java.util.Objects.requireNonNull;

import dev.dunlin.platform.work.Lane;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/**
 * Bounds the stored bytes of the events that a node is sending. A batch holds them for as long as
 * its endpoint takes, so an endpoint may have only a quarter, and an account three quarters.
 */
final class DeliveryMemory {
  /** Any batch may have this much, so ordinary events never wait behind large ones. */
  static final long FREE_BYTES = 64 * 1024;

  /** What one batch may hold. */
  final class Room {
    private final Lane lane;
    private long takenBytes;

    private Room(Lane lane) {
      this.lane = lane;
    }

    long bytes() {
      return Math.max(FREE_BYTES, takenBytes);
    }

    /** Grows only if that keeps nobody waiting. */
    void growIfFree(long bytes) {
      synchronized (DeliveryMemory.this) {
        if (bytes > bytes() && takenBytes == 0 && isNext(this) && fits(this, bytes)) {
          take(this, bytes);
        }
      }
    }

    /** Waits in line, holding nothing. */
    CompletionStage<Boolean> grownTo(long bytes) {
      Wish wish = new Wish(bytes, new CompletableFuture<>());
      synchronized (DeliveryMemory.this) {
        take(this, -takenBytes);
        waiting.put(this, wish);
      }
      grant();
      return wish.granted();
    }

    void giveBack() {
      if (takenBytes > 0) {
        synchronized (DeliveryMemory.this) {
          take(this, -takenBytes);
        }
        grant();
      }
    }
  }

  private record Wish(long bytes, CompletableFuture<Boolean> granted) {}

  private final long capacityBytes;
  private final Map<String, Long> byOwner = new HashMap<>();
  private final Map<Room, Wish> waiting = new LinkedHashMap<>();
  private long totalBytes;

  DeliveryMemory(long capacityBytes) {
    this.capacityBytes = capacityBytes;
  }

  Room roomFor(Lane lane) {
    return new Room(lane);
  }

  /** In the order of the line, passing over those whose own endpoint or account is full. */
  private void grant() {
    List<Wish> granted = new ArrayList<>();
    synchronized (this) {
      Set<String> full = new HashSet<>();
      for (Room room : List.copyOf(waiting.keySet())) {
        Wish wish = requireNonNull(waiting.get(room));
        String endpoint = room.lane.key();
        String account = room.lane.accountId();
        if (full.contains(endpoint) || !fitsEndpoint(room, wish.bytes())) {
          full.add(endpoint);
        } else if (full.contains(account) || !fitsAccount(room, wish.bytes())) {
          full.add(account);
        } else if (isWithin(totalBytes, wish.bytes(), capacityBytes)) {
          waiting.remove(room);
          take(room, wish.bytes());
          granted.add(wish);
        } else {
          break;
        }
      }
    }
    granted.forEach(wish -> wish.granted().complete(true));
  }

  /** Whether nobody waits for the room that this batch would take. */
  private boolean isNext(Room room) {
    return waiting.entrySet().stream()
        .noneMatch(
            other -> {
              Room ahead = other.getKey();
              long bytes = other.getValue().bytes();
              return ahead.lane.equals(room.lane)
                  || (fitsEndpoint(ahead, bytes)
                      && (ahead.lane.accountId().equals(room.lane.accountId())
                          || fitsAccount(ahead, bytes)));
            });
  }

  private boolean fits(Room room, long bytes) {
    return fitsEndpoint(room, bytes)
        && fitsAccount(room, bytes)
        && isWithin(totalBytes, bytes, capacityBytes);
  }

  private boolean fitsEndpoint(Room room, long bytes) {
    return isWithin(byOwner.getOrDefault(room.lane.key(), 0L), bytes, capacityBytes / 4);
  }

  private boolean fitsAccount(Room room, long bytes) {
    return isWithin(byOwner.getOrDefault(room.lane.accountId(), 0L), bytes, capacityBytes * 3 / 4);
  }

  /** An event that is larger than a limit goes alone. */
  private static boolean isWithin(long held, long wanted, long limit) {
    return held == 0 || held + wanted <= limit;
  }

  private void take(Room room, long bytes) {
    room.takenBytes += bytes;
    totalBytes += bytes;
    for (String owner : List.of(room.lane.key(), room.lane.accountId())) {
      byOwner.merge(owner, bytes, Long::sum);
      byOwner.remove(owner, 0L);
    }
  }
}
