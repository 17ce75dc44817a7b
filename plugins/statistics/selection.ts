/** The number that would stand at an index if a stretch were sorted. It moves them about, as Hoare's selection does. */
export function select(numbers: Float64Array, index: number, start = 0, end = numbers.length): number {
  for (let low = start, high = end - 1; low < high;) {
    // No input is slow for a pivot that is drawn by chance, and the result does not depend on it.
    const pivot = numbers[low + Math.floor(Math.random() * (high - low + 1))];
    let left = low;
    let right = high;
    while (left <= right) {
      while (numbers[left] < pivot) left++;
      while (numbers[right] > pivot) right--;
      if (left > right) break;
      const held = numbers[left];
      numbers[left++] = numbers[right];
      numbers[right--] = held;
    }
    if (index <= right) high = right;
    else if (index >= left) low = left;
    else break;
  }
  return numbers[index];
}
