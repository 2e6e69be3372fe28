package io.qsense;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import java.util.stream.Stream;

/** What a program can be compiled against, as lines with modifiers, supertypes, return types and generics. */
public final class PublicSurface {
    private PublicSurface() {}

    public static List<String> of(JavaClasses classes) {
        return classes.stream()
                .filter(type -> !type.getPackageName().contains("internal"))
                .map(JavaClass::reflect)
                .filter(PublicSurface::isReachable)
                .flatMap(PublicSurface::linesOf)
                .sorted()
                .toList();
    }

    static Stream<String> linesOf(Class<?> type) {
        Stream<String> supertypes = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .map(Type::getTypeName)
                .map(name -> "is a " + name);
        Stream<String> members = Stream.<Member[]>of(
                        type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Stream::of)
                .filter(member -> (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                        && !member.isSynthetic()
                        && !member.getName().matches("equals|hashCode|toString"))
                .map(member -> signature(member).replace(type.getName() + ".", ""));
        return Stream.of(Stream.of(declaration(type)), supertypes, members)
                .flatMap(lines -> lines)
                .map(line -> (type.getName() + ": " + line).replaceAll("\\bjava(\\.[a-z]+)+\\.(?=[A-Z])", ""))
                .map(line -> line.replace("io.qsense.", ""));
    }

    /** Later JDKs print the word "sealed" themselves. */
    private static String declaration(Class<?> type) {
        return type.toGenericString().replaceAll("(non-)?sealed ", "") + (type.isSealed() ? ", sealed" : "");
    }

    private static String signature(Member member) {
        if (member instanceof Method method) {
            return method.toGenericString();
        }
        return member instanceof Constructor<?> constructor
                ? constructor.toGenericString()
                : ((Field) member).toGenericString();
    }

    private static boolean isReachable(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isReachable(type.getEnclosingClass()));
    }
}
