# Builds the libraries beneath spanvg as WebAssembly, from Debian's sources in source/ into prefix/.
#
# Most are plain C that needs no configuring, so their files are compiled directly. That leaves out
# their tools and tests, and hundreds of checks of the compiler, which are slow with emscripten.

# With -Os, emscripten turns inlining off, which makes HarfBuzz several times as large.
SMALL := -Os -finline-functions -DNDEBUG -w
CFLAGS := $(SMALL) -Iprefix/include
CXXFLAGS := $(SMALL) -fno-exceptions -fno-rtti -fno-threadsafe-statics

# Each library is named as for pkg-config, and has sources, public headers and perhaps flags.
libraries := zlib libpng brotli freetype2 harfbuzz fribidi libwebp gif lcms2

zlib.package := zlib
zlib.sources := adler32.c crc32.c deflate.c inffast.c inflate.c inftrees.c trees.c zutil.c
zlib.headers := zlib.h zconf.h
zlib.flags := -O2

libpng.package := libpng1.6
libpng.sources := png.c pngerror.c pngget.c pngmem.c pngpread.c pngr*.c pngset.c pngtrans.c \
    pngw*.c
libpng.headers := png.h pngconf.h
libpng.flags := -O2

brotli.package := brotli
brotli.sources := c/common/*.c c/dec/*.c
brotli.headers := c/include/brotli

freetype2.package := freetype
freetype2.sources := $(patsubst %,src/%.c,$(addprefix base/ft,base bitmap cid debug fstype init mm \
    system) cff/cff gzip/ftgzip psaux/psaux pshinter/pshinter psnames/psnames sfnt/sfnt \
    truetype/truetype)
freetype2.headers := include/ft2build.h include/freetype
freetype2.flags := -DFT2_BUILD_LIBRARY '-DFT_CONFIG_MODULES_H=<freetype-modules.h>' \
    $(addprefix -DFT_CONFIG_OPTION_,SYSTEM_ZLIB USE_PNG USE_BROTLI)

# This one file includes both the shaper and the subsetter.
harfbuzz.package := harfbuzz
harfbuzz.sources := src/harfbuzz-subset.cc
harfbuzz.headers := src/hb*.h
harfbuzz.flags := $(addprefix -DHB_NO_,MT GETENV OPEN MMAP SETLOCALE ATEXIT BUFFER_MESSAGE \
    BUFFER_SERIALIZE BUFFER_VERIFY DRAW MATH META STYLE SUBSET_LAYOUT LAYOUT_COLLECT_GLYPHS \
    OT_FONT_GLYPH_NAMES)

fribidi.package := fribidi
fribidi.sources := lib/*.c
fribidi.headers := lib/fribidi*.h
fribidi.flags := -Isource/fribidi/lib -DHAVE_STDLIB_H -DHAVE_STRING_H -DHAVE_STRINGIZE -DSTDC_HEADERS

libwebp.package := libwebp
libwebp.sources := sharpyuv/*.c $(patsubst %,src/%/*.c,dec dsp enc utils)
libwebp.headers := src/webp
libwebp.flags := -Isource/libwebp

gif.package := giflib
gif.sources := dgif_lib.c egif_lib.c gif_err.c gif_hash.c gifalloc.c openbsd-reallocarray.c
gif.headers := gif_lib.h

lcms2.package := lcms2
lcms2.sources := src/*.c
lcms2.headers := include/lcms2.h include/lcms2_plugin.h
lcms2.flags := -DCMS_NO_PTHREADS

# These two generate their headers, so they go through their own CMake files.
configured := libjpeg libxml-2.0

libjpeg.package := libjpeg-turbo
# Emscripten measures a type by running a program, which goes wrong under Node 18 and later.
libjpeg.options := -DENABLE_SHARED=OFF -DWITH_SIMD=OFF -DWITH_TURBOJPEG=OFF \
    -DHAVE_SIZE_T=1 -DSIZE_T=4 -DHAVE_UNSIGNED_LONG=1 -DUNSIGNED_LONG=4
libjpeg.flags := -DUSE_CLZ_INTRINSIC
libjpeg.target := jpeg-static
libjpeg.headers := jpeglib.h jerror.h jmorecfg.h
libjpeg.generated := jconfig.h

libxml-2.0.package := libxml2
libxml-2.0.options := -DBUILD_SHARED_LIBS=OFF -DHAVE_PTHREAD_H=0 \
    $(patsubst %,-DLIBXML2_WITH_%=OFF,C14N CATALOG DEBUG DOCB FTP HTTP LZMA MODULES OUTPUT PATTERN \
    PROGRAMS PYTHON READER REGEXPS SCHEMAS SCHEMATRON TESTS THREADS VALID WRITER XINCLUDE XPATH \
    XPTR ZLIB)
libxml-2.0.target := LibXml2
libxml-2.0.headers := include/libxml
libxml-2.0.generated := libxml

every_library := $(libraries) $(configured)
files = $(wildcard $(addprefix source/$($1.package)/,$($1.$2)))
objects = $(patsubst source/%,object/%.o,$(call files,$1,sources))

all: $(every_library:%=prefix/lib/lib%.a) $(every_library:%=prefix/lib/pkgconfig/%.pc) \
    prefix/lib/pkgconfig/harfbuzz-subset.pc

list-packages:
	@echo $(foreach name,$(every_library),$($(name).package))

.PHONY: all list-packages
.DELETE_ON_ERROR:

prefix/include/.complete:
	mkdir -p $(@D) prefix/lib/pkgconfig
	cp -r $(foreach name,$(every_library),$(call files,$(name),headers)) $(@D)
	cp source/libpng1.6/scripts/pnglibconf.h.prebuilt $(@D)/pnglibconf.h
	sed -e 's/@SIZEOF_INT@/4/' -e 's/@FRIBIDI_MSVC_BUILD_PLACEHOLDER@//' -e 's/@[A-Z_]*@/1/' \
	    source/fribidi/lib/fribidi-config.h.in >$(@D)/fribidi-config.h
	grep -E ' (tt|cff|psaux|psnames|pshinter|sfnt)_' \
	    source/freetype/include/freetype/config/ftmodule.h >$(@D)/freetype-modules.h
	touch $@

define compiled_library
prefix/lib/lib$1.a: $(call objects,$1)
	emar rcs $$@ $$^
$(call objects,$1): flags := $($1.flags)
endef
$(foreach name,$(libraries),$(eval $(call compiled_library,$(name))))

object/%.c.o: source/%.c prefix/include/.complete
	mkdir -p $(@D)
	emcc $(CFLAGS) $(flags) -c $< -o $@

object/%.cc.o: source/%.cc prefix/include/.complete
	mkdir -p $(@D)
	em++ $(CXXFLAGS) $(flags) -c $< -o $@

$(configured:%=prefix/lib/lib%.a): prefix/lib/lib%.a: prefix/include/.complete
	emcmake cmake -S source/$($*.package) -B object/$* -DCMAKE_BUILD_TYPE=MinSizeRel \
	    -DCMAKE_C_FLAGS_MINSIZEREL='$(SMALL) $($*.flags)' $($*.options)
	$(MAKE) -C object/$* $($*.target)
	cp -r object/$*/$($*.generated) prefix/include
	cp object/$*/lib*.a $@

freetype2.requires := -lbrotli -llibpng -lzlib
version = $(shell dpkg-parsechangelog -l source/$($1.package)/debian/changelog -S Version | \
    sed -E 's/^[0-9]+://; s/\.?[^0-9.].*//')

prefix/lib/pkgconfig/%.pc: prefix/include/.complete
	printf '%s\n' 'Name: $*' 'Description: $*' 'Version: $(call version,$*)' \
	    'Libs: -l$* $($*.requires)' >$@

prefix/lib/pkgconfig/harfbuzz-subset.pc: prefix/lib/pkgconfig/harfbuzz.pc
	cp $< $@
