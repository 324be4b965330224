package org.gridsettle.console.access;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.gridsettle.formats.UnusableInputException;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of a console, as a JSON file of their hashes. It is apart from the read model, which may be thrown away,
 * and a change to it holds from the next request.
 */
public final class TokenFile {
    private static final int FORMAT = 1;
    private static final int SECRET_BYTES = 32;
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .build();

    record Stored(
            String name,
            Role role,
            @Nullable String market,
            @Nullable String account,
            String sha256) {
        Caller caller() {
            return new Caller(name, role, market, account);
        }
    }

    record Content(int format, List<Stored> tokens) {}

    private final Path file;
    private List<Object> loadedState = List.of();
    private Map<String, Caller> callersByHash = Map.of();

    public TokenFile(Path file) {
        this.file = file.toAbsolutePath();
    }

    public Path path() {
        return file;
    }

    /** Stores a new token's hash, and gives the token: this is the only time that it is known. */
    public String create(Caller caller) throws IOException {
        byte[] secret = new byte[SECRET_BYTES];
        RANDOM.nextBytes(secret);
        String token = "gs_" + Base64.getUrlEncoder().withoutPadding().encodeToString(secret);
        change(tokens -> {
            if (tokens.stream().anyMatch(stored -> stored.name().equals(caller.name()))) {
                throw new UnusableInputException(file + " already has a token named '" + caller.name() + "'");
            }
            tokens.add(new Stored(caller.name(), caller.role(), caller.market(), caller.account(), hash(token)));
        });
        return token;
    }

    public void revoke(String name) throws IOException {
        change(tokens -> {
            if (!tokens.removeIf(stored -> stored.name().equals(name))) {
                throw new UnusableInputException(file + " has no token named '" + name + "'");
            }
        });
    }

    public List<Caller> list() throws IOException {
        return read().stream().map(Stored::caller).toList();
    }

    synchronized Optional<Caller> find(String token) throws IOException {
        List<Object> state = fileState();
        if (!state.equals(loadedState)) {
            callersByHash =
                    read().stream().collect(Collectors.toMap(Stored::sha256, Stored::caller, (one, same) -> one));
            loadedState = state;
        }
        return Optional.ofNullable(callersByHash.get(hash(token)));
    }

    private List<Object> fileState() throws IOException {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return Arrays.asList(attributes.fileKey(), attributes.lastModifiedTime(), attributes.size());
        } catch (NoSuchFileException noTokens) {
            return List.of();
        }
    }

    private List<Stored> read() throws IOException {
        if (!Files.exists(file)) {
            return List.of();
        }
        try {
            Content content = JSON.readValue(Files.readAllBytes(file), Content.class);
            if (content == null || content.format() != FORMAT || content.tokens() == null) {
                throw new UnusableInputException(file + " is not a token file of format " + FORMAT);
            }
            return content.tokens();
        } catch (JacksonException malformed) {
            throw new UnusableInputException(
                    file + " is not a token file: " + malformed.getOriginalMessage(), malformed);
        }
    }

    private void change(Consumer<List<Stored>> edit) throws IOException {
        Files.createDirectories(file.getParent());
        Path lock = file.resolveSibling(file.getFileName() + ".lock");
        try (FileChannel channel = FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            channel.lock();
            List<Stored> tokens = new ArrayList<>(read());
            edit.accept(tokens);
            // A temporary file is readable only by its owner, and moving it means that no console reads half a file.
            Path next = Files.createTempFile(file.getParent(), "tokens", ".tmp");
            Files.write(next, JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(new Content(FORMAT, tokens)));
            Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    /** A token is 256 random bits, so neither a salt nor a slow hash would add anything. */
    private static String hash(String token) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
