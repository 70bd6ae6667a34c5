/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Pure computation: following hops to links, checking paths and writing them as hops. */
package org.circuitpce.impl.path;
