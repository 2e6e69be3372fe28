// DeviceKernel in OpenCL C, for one machine. UnrolledKernel defines the constants, and fills in the four marked lines.
#pragma OPENCL EXTENSION cl_khr_fp64 : enable
#pragma OPENCL FP_CONTRACT OFF

// A real holds one row of a work item's members.
#if WIDTH == 1
typedef double real;
#define GET(slots, row) (slots)[GROUP * (row)]
#define PUT(slots, row, value) (slots)[GROUP * (row)] = (value)
#else
typedef double8 real;
#define GET(slots, row) vload8(0, (slots) + GROUP * (row))
#define PUT(slots, row, value) vstore8(value, 0, (slots) + GROUP * (row))
#endif

// TornadoVM passes four arguments of its own first, and each array with a header.
__kernel void run(__global long *context, __constant uchar *constants, __local uchar *shared, __global int *atomics,
                  __global uchar *tapeArray, __global uchar *numbersArray, __global uchar *memoryArray,
                  __global uchar *outboxArray) {
  __global const int *tape = (__global const int *) (tapeArray + ARRAY_HEADER);
  __global const double *numbers = (__global const double *) (numbersArray + ARRAY_HEADER);
  __global double *outbox = (__global double *) (outboxArray + ARRAY_HEADER);
  int member = get_global_id(0) * WIDTH;
  __global double *own = (__global double *) (memoryArray + ARRAY_HEADER)
      + (long) (member / GROUP) * 2 * GROUP * tape[SLOTS] + member % GROUP;

  __global const int *word = tape + HEADER;
  __global const int *end = member < tape[MEMBERS] ? tape + tape[END] : word;
  while (word < end) {
    if (word[0] >= FIRST_SHAPE) {
      // LOADS
      do {
        double scale = numbers[word[5]];
        __global const double *weights = numbers + word[6];
        switch (word[0]) {
          // SHAPES
        }
        word += INSTRUCTION;
      } while (word < end && word[0] >= FIRST_SHAPE);
      // STORES
    } else {
      double scale = numbers[word[5]];
      __global const double *weights = numbers + word[6];
      __global double *left = own + 2L * GROUP * word[1], *right = own + 2L * GROUP * word[2];
      __global double *base = own + 2L * GROUP * word[3], *out = own + 2L * GROUP * word[4];
      switch (word[0]) {
        // PROGRAMS
        case COPY:
          for (int row = 0; row < word[2]; row++) {
            PUT(own, word[1] + row, GET(own, word[3] + row));
          }
          break;
        case FILL:
          for (int row = 0; row < word[2] && word[3] <= member && member < word[3] + word[4]; row++) {
            PUT(own, word[1] + row, (real) scale);
          }
          break;
        case LOAD:
          for (int i = max(0, word[3] - member); i < min(WIDTH, word[3] + word[2] - member); i++) {
            own[GROUP * word[1] + i] = weights[member + i - word[3]];
          }
          break;
      }
      word += INSTRUCTION;
    }
  }

  // What is sent begins and ends with a group, so a work item's members are all in it or all out.
  int place = member - tape[SENT_MEMBER];
  int width = tape[SENT_MEMBERS];
  int rows = place >= 0 && place < width ? tape[SENT_ROWS] : 0;
  for (int row = 0; row < rows; row++) {
    PUT(outbox + row * width + place, 0, GET(own, tape[SENT_ROW] + row));
  }
}
