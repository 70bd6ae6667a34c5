/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.login;

import com.google.common.base.Preconditions;
import com.google.common.base.Strings;
import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ListenableFuture;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.circuitpce.api.service.Actor;
import org.circuitpce.management.wiring.Waiting;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.mdsal.binding.api.RpcProviderService;
import org.opendaylight.mdsal.binding.api.WriteTransaction;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.AccessBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.ChangePassword;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.ChangePasswordOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.RemoveUser;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.RemoveUserOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.SetUser;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.SetUserOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.UserName;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.UserRole;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.access.User;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.access.UserBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.access.UserKey;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.audit.rev270101.Signatures;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.audit.rev270101.SignaturesBuilder;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.binding.util.BindingMap;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.common.ErrorType;
import org.opendaylight.yangtools.yang.common.RpcResult;
import org.opendaylight.yangtools.yang.common.RpcResultBuilder;

/** The RPCs of {@code circuit-pce-access}, which each member answers on the caller's thread, also while no PCE runs. */
record UserRpcs(DataBroker broker, StoredAccess stored) {
    private static final int MIN_PASSWORD = 8;
    private static final int MAX_PASSWORD = 128;

    Registration serve(RpcProviderService service) {
        return service.registerRpcImplementations(
            (SetUser) input -> answer(() -> set(input.getName(), input.getRole(), input.getPassword()),
                new SetUserOutputBuilder().build()),
            (RemoveUser) input -> answer(() -> remove(input.getName()),
                new RemoveUserOutputBuilder().build()),
            (ChangePassword) input -> answer(() -> set(caller(), null, Strings.nullToEmpty(input.getPassword())),
                new ChangePasswordOutputBuilder().build()));
    }

    private static <O> ListenableFuture<RpcResult<O>> answer(Runnable work, O output) {
        try {
            work.run();
            return RpcResultBuilder.success(output).buildFuture();
        } catch (IllegalArgumentException e) {
            return RpcResultBuilder.<O>failed().withError(ErrorType.APPLICATION, ErrorTag.INVALID_VALUE, e.getMessage())
                .buildFuture();
        } catch (UncheckedIOException e) {
            return RpcResultBuilder.<O>failed().withError(ErrorType.APPLICATION, ErrorTag.OPERATION_FAILED,
                "The user cannot be stored: " + Throwables.getRootCause(e)).buildFuture();
        }
    }

    private UserName caller() {
        return Actor.current().flatMap(actor -> stored.user(actor.user())).map(User::getName).orElseThrow(
            () -> new IllegalArgumentException("Only a user that bin/users has added can change the password here"));
    }

    private void remove(UserName name) {
        Preconditions.checkArgument(exists(name), "There is no user %s", name.getValue());
        commit(transaction -> transaction.delete(LogicalDatastoreType.CONFIGURATION,
            StoredAccess.PATH.child(User.class, new UserKey(name))));
        stored.await(name.getValue(), Optional::isEmpty);
    }

    private boolean exists(UserName name) {
        Preconditions.checkArgument(name != null, "Give the user's name");
        Preconditions.checkArgument(!Logins.BUILT_IN.contains(name.getValue()),
            "The user %s is built in, and its password is in etc/%s-password", name.getValue(), name.getValue());
        return stored.user(name.getValue()).isPresent();
    }

    /** What is null is not written, so a user's own change of password cannot undo what an admin does meanwhile. */
    private void set(UserName name, UserRole role, String password) {
        Preconditions.checkArgument(exists(name) || role != null && password != null,
            "There is no user %s, and a new one needs a role and a password", name.getValue());
        Preconditions.checkArgument(password == null || password.length() >= MIN_PASSWORD
            && password.length() <= MAX_PASSWORD && password.chars().noneMatch(Character::isISOControl),
            "A password has %s to %s characters, and no control characters", MIN_PASSWORD, MAX_PASSWORD);
        var hash = password == null ? null : PasswordHash.of(password);
        commit(transaction -> transaction.merge(LogicalDatastoreType.CONFIGURATION, StoredAccess.PATH,
            new AccessBuilder().setUser(BindingMap.of(new UserBuilder().setName(name).setRole(role)
                .setPasswordHash(hash).build())).build()));
        stored.await(name.getValue(), now -> now.filter(user -> (role == null || role == user.getRole())
            && (hash == null || hash.equals(user.getPasswordHash()))).isPresent());
    }

    private void commit(Consumer<WriteTransaction> write) {
        var transaction = broker.newWriteOnlyTransaction();
        write.accept(transaction);
        Actor.current().ifPresent(actor -> transaction.merge(LogicalDatastoreType.CONFIGURATION,
            InstanceIdentifier.create(Signatures.class), new SignaturesBuilder().setSignature(Set.of(actor.signature()))
                .build()));
        try {
            Waiting.forResult(transaction.commit(), "store a user");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
