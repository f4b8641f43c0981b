package dev.dunlin.it.launcher;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The addresses that a process accepts TCP connections on, read from Linux's {@code /proc}. */
public final class Listeners {
  private static final int LOCAL_ADDRESS = 1;
  private static final int STATE = 3;
  private static final int INODE = 9;
  private static final String LISTENING = "0A";

  private Listeners() {}

  public static List<InetAddress> of(long pid) throws IOException {
    Path process = Path.of("/proc/" + pid);
    Set<String> openFiles = openFiles(process);
    List<InetAddress> addresses = new ArrayList<>();
    for (Path table : List.of(process.resolve("net/tcp"), process.resolve("net/tcp6"))) {
      for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
        String[] row = line.strip().split("\\s+");
        if (row[STATE].equals(LISTENING) && openFiles.contains("socket:[" + row[INODE] + "]")) {
          addresses.add(address(row[LOCAL_ADDRESS].split(":")[0]));
        }
      }
    }
    return addresses;
  }

  private static Set<String> openFiles(Path process) throws IOException {
    Set<String> targets = new HashSet<>();
    try (DirectoryStream<Path> descriptors = Files.newDirectoryStream(process.resolve("fd"))) {
      for (Path descriptor : descriptors) {
        try {
          targets.add(Files.readSymbolicLink(descriptor).toString());
        } catch (NoSuchFileException closedMeanwhile) {
          continue;
        }
      }
    }
    return targets;
  }

  // The kernel prints an address as 32-bit words, each in the machine's byte order.
  private static InetAddress address(String hex) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(hex.length() / 2).order(ByteOrder.nativeOrder());
    for (int start = 0; start < hex.length(); start += 8) {
      bytes.putInt(Integer.parseUnsignedInt(hex.substring(start, start + 8), 16));
    }
    return InetAddress.getByAddress(bytes.array());
  }
}
